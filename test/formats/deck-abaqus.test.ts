// What CalculiX cannot vouch for, against closed forms.
import { expect, test } from 'vitest'
import { prepare } from '../../solver'
import { readDeck } from '../../solver/formats/deck/read-deck'
import { CUBE, near, PULLED, ROLLERS, solveDeck } from './deck-support'

const step = (loads, head = '*STEP\n*STATIC') => `${head}\n${loads}\n*END STEP\n`
const FINITE = '*STEP, NLGEOM=YES\n*STATIC\n0.25, 1'
const TOTALS = '*NODE PRINT, NSET=TOP, TOTALS=ONLY\nRF'
const MODEL = PULLED.slice(0, PULLED.indexOf('*STEP'))

test('instances are moved, then turned, and keep their repeated ids apart', async () => {
  const held = (name, axes) =>
    `*BOUNDARY\n${name}.LEFT, ${axes[0]}\n${name}.FRONT, ${axes[1]}\n${name}.BASE, ${axes[2]}\n`
  const deck = `*PART, NAME=CUBE\n${CUBE}*END PART\n*ASSEMBLY, NAME=A
*INSTANCE, NAME=ONE, PART=CUBE\n*END INSTANCE
*INSTANCE, NAME=TWO, PART=CUBE\n5, 0, 0\n0, 0, 2, 1, 0, 2, 90\n*END INSTANCE
*NSET, NSET=PULLED, INSTANCE=TWO\n5, 6, 7\n*END ASSEMBLY\n*MATERIAL, NAME=M\n*ELASTIC\n1000, 0
${held('ONE', [1, 2, 3])}${held('TWO', [1, 3, 2])}${step('*CLOAD\nPULLED, 2, -2.5\nTWO.8, 2, -2.5\n*DSLOAD\nONE.LID, P, 1\nTWO.LID, P, 4')}`
  const { mesh, motion } = await solveDeck(deck, {}, 17)
  const at = 3 * mesh.nodeIds.indexOf(17)
  expect([...mesh.coordinates.subarray(at, at + 3)]).toEqual(near([6, 1, 3]))
  expect([...mesh.elementIds]).toEqual([1, 11])
  expect(motion).toEqual(near([0, -0.006, 0]))
})

test('*DLOAD and *DSLOAD are removed separately, and ENCASTRE holds all three directions', async () => {
  const steps = [
    '*DLOAD\nALL, P2, -1\n*DSLOAD\nLID, P, -2',
    '*DLOAD, OP=NEW\n, BZ, 8',
    '*DSLOAD, OP=NEW',
    '*BOUNDARY\nTOP, ENCASTRE',
  ]
  const { path } = await solveDeck(MODEL.replace('0.25', '0') + steps.map((loads) => step(loads)).join(''))
  expect(path.map((motion) => motion[2])).toEqual(near([0.003, 0.006, 0.004, 0]))
})

test('a smooth amplitude on step time starts with its step, and holds after it', async () => {
  const halves = '*STEP\n*STATIC, DIRECT\n0.5, 1'
  const steps = ['**', '*DSLOAD, AMPLITUDE=A\nLID, P, -1000', '**'].map((loads) => step(loads, halves))
  const { path } = await solveDeck(`${MODEL}*AMPLITUDE, NAME=A, DEFINITION=SMOOTH STEP\n0, 0, 2, 1\n${steps.join('')}`)
  expect(path.map((motion) => motion[2])).toEqual(near([0, 0, 53 / 512, 0.5, 0.5, 0.5]))
})

test('the dialect settles the brick and the meaning of *ELASTIC under NLGEOM', async () => {
  const deck = MODEL.replace('0.25', '0') + step(`*BOUNDARY\nTOP, 3, 3, 0.5\n${TOTALS}`, FINITE)
  const [abaqus, calculix] = [await solveDeck(deck), await solveDeck(deck, { dialect: 'calculix' })]
  expect(abaqus.summary.probes.RF3_TOP).toBeCloseTo((1000 * Math.log(1.5)) / 1.5, 4)
  expect(abaqus.notes[0].message).toContain('Hencky')
  expect(calculix.summary.probes.RF3_TOP).toBeCloseTo((1000 * 1.5 * (1.5 ** 2 - 1)) / 2, 4)
  expect([abaqus, calculix].map(({ project }) => project.sections[0].formulation)).toEqual([
    'three-field',
    'displacement',
  ])
})

test('D1 = 0 is incompressible', async () => {
  const model = `${CUBE.replace('C3D8', 'C3D8H')}*MATERIAL, NAME=M\n*HYPERELASTIC, MOONEY-RIVLIN\n0.4, 0.1, 0\n${ROLLERS}`
  const { summary, notes } = await solveDeck(model + step(`*BOUNDARY\nTOP, 3, 3, 1\n${TOTALS}`, FINITE))
  expect(summary.probes.RF3_TOP).toBeCloseTo(2 * (0.4 + 0.1 / 2) * (2 - 1 / 4), 7)
  expect(notes).toEqual([])
})

test.for([
  ['RECTANGULAR', '0, 0, 1, 1, 0, 0\n3, 0\n1, 0, 0'],
  ['RECTANGULAR', '1, 0, 0, 0, 1, 0\n1, 90\n0, 1, 0'],
  ['CYLINDRICAL', '-5, 0, 0, -5, 0, 1\n3, 0\n0, 0, 1'],
  ['CYLINDRICAL', '0, 0.5, -1e7, 1, 0.5, -1e7\n3, 0\n1, 0, 0'],
  ['CYLINDRICAL', '0, -1e7, 0.5, 1, -1e7, 0.5\n3, 0\n0, 1, 0'],
])('Holzapfel fibres lie along z in %s axes %j', async ([system, data]) => {
  const [c10, d, k1, k2, dispersion, stretch] = [0.3, 0.5, 2, 1.5, 0.1, 1.2]
  const model = `${CUBE.replace('MATERIAL=M', 'MATERIAL=M, ORIENTATION=O')}*ORIENTATION, NAME=O, SYSTEM=${system}, LOCAL DIRECTIONS=1
${data}\n*MATERIAL, NAME=M\n*ANISOTROPIC HYPERELASTIC, HOLZAPFEL, LOCAL DIRECTIONS=1\n${[c10, d, k1, k2, dispersion]}
*BOUNDARY\nALL, 1, 2\nBASE, 3\n`
  const energy = (J) => {
    const [i1, i4] = [J ** (-2 / 3) * (2 + J * J), J ** (4 / 3)]
    const strain = dispersion * (i1 - 3) + (1 - 3 * dispersion) * (i4 - 1)
    return c10 * (i1 - 3) + ((J * J - 1) / 2 - Math.log(J)) / d + (k1 / (2 * k2)) * Math.expm1(k2 * strain ** 2)
  }
  const { summary } = await solveDeck(model + step(`*BOUNDARY\nTOP, 3, 3, ${stretch - 1}\n${TOTALS}`, FINITE))
  expect(summary.probes.RF3_TOP).toBeCloseTo((energy(stretch + 1e-6) - energy(stretch - 1e-6)) / 2e-6, 5)
})

test('C3D27 has its centre before the centres of its faces', () => {
  const points =
    '000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021 111 110 112 101 211 121 011'.split(
      ' ',
    )
  const nodes = points.map((point, k) => [k + 1, ...point]).join('\n')
  const { project } = readDeck(`*NODE\n${nodes}\n*ELEMENT, TYPE=C3D27\n1, ${points.map((_, k) => k + 1)}`)
  expect(project.parts[0].mesh.cells[0].nodes.slice(20)).toEqual([27, 25, 24, 26, 22, 23, 21])
  expect(prepare(project).volume).toBeCloseTo(8, 10)
})

const FLYING = `${CUBE}*MATERIAL, NAME=M\n*ELASTIC\n1000, 0.25\n*DENSITY\n1\n*NODE\n91, 0.5, 0.5, 0.5\n92, 0, 0, 0\n`
const RIGID = `${FLYING}*RIGID BODY, ELSET=ALL, REF NODE=91, ROT NODE=92\n`
const flight = (velocities) =>
  `*INITIAL CONDITIONS, TYPE=VELOCITY\n${velocities}\n*STEP\n*DYNAMIC, DIRECT\n0.5, 1\n*END STEP\n`

test('a rigid body starts with the velocity of its reference node', async () => {
  const { motion, summary } = await solveDeck(RIGID + flight('91, 3, 0.1\n92, 3, 0.02'))
  expect(motion).toEqual(near([-0.01, 0.01, 0.1]))
  expect(summary.warnings).toEqual([])
  await expect(solveDeck(RIGID + flight('ALL, 3, 0.1'))).rejects.toThrow(/its reference node lacks/)
})

test('initial velocities that break an equation have a warning', async () => {
  const linked = `${FLYING}*EQUATION\n2\n7, 3, 1, 91, 3, -2\n`
  const warningsOf = async (velocities) => (await solveDeck(linked + flight(velocities))).summary.warnings
  expect(await warningsOf('91, 3, 0.1')).toEqual([expect.stringMatching(/initial velocities break "\*EQUATION/)])
  expect(await warningsOf('91, 3, 0.1\n7, 3, 0.2')).toEqual([])
})
