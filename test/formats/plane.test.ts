import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { prepare } from '../../solver'
import { formatDeck } from '../../solver/formats/deck-writer/format-deck'
import { readDeck } from '../../solver/formats/deck/read-deck'
import { readModel } from '../../solver/formats/read-model'
import { writeModel } from '../../solver/formats/write-model'
import { scratchFolder } from '../support/cli'
import { beam, courseOf, distanceOf } from './deck-export-support'
import { CUBE, errorsOf, near, ROLLERS, solveDeck } from './deck-support'
import { ring } from './plane-support'

const square = (type, material = '*ELASTIC\n1000., 0.25', load = '*DLOAD\n1, P3, -10.') => `*NODE
1, 0., 0.
2, 1., 0.
3, 1., 1.
4, 0., 1.
*ELEMENT, TYPE=${type}, ELSET=ALL
1, 1, 2, 3, 4
*ELEMENT, TYPE=T3D2, ELSET=RIM
2, 2, 3
*NSET, NSET=BASE
1, 2
*SOLID SECTION, ELSET=ALL, MATERIAL=M
0.5,
*MATERIAL, NAME=M
*DENSITY
2.
${material}
*BOUNDARY
BASE, YSYMM
1, 1
4, 1
*STEP
*STATIC
${load}
*NODE PRINT, NSET=BASE, TOTALS=YES
RF
*END STEP
`

describe('2D decks', () => {
  test.each([
    ['CPS4', [-0.0025, 0.01, 0], -5],
    ['CPS4R', [-0.0025, 0.01, 0], -5],
    ['CPE4', [-0.003125, 0.009375, 0], -5],
    ['CPE4IH', [-0.003125, 0.009375, 0], -5],
    ['CAX4', [-0.0025, 0.01, 0], -10 * Math.PI],
  ])('%s is pulled', async (type, motion, force) => {
    const solution = await solveDeck(square(type), {}, 3)
    expect(solution.motion).toEqual(near(motion))
    expect(solution.summary.probes.RF2_BASE).toBeCloseTo(force, 8)
    expect(solution.notes.length).toBe(type.length > 4 ? 1 : 0)
    expect(solution.project.selections).toContainEqual({
      name: 'RIM',
      type: 'ids',
      entity: 'faces',
      ids: [1],
      sides: [2],
    })
  })

  test.each([
    ['CPE4', 'ALL, GRAV, 3., 0., -1., 0.', 3],
    ['CAX4', 'ALL, GRAV, 3., 0., -1., 0.', 6 * Math.PI],
    ['CAX4', 'ALL, BZ, -1.', Math.PI],
    ['CAX4', 'ALL, CENTRIF, 5., 0., 0., 0., 0., 1., 0.', 0],
  ])('%s bears %s', async (type, load, force) => {
    const { summary } = await solveDeck(square(type, undefined, `*DLOAD\n${load}`), {}, 3)
    expect(summary.probes.RF2_BASE).toBeCloseTo(force, 8)
  })

  test('the corner of a square CPS4 has the stiffness E t (1/2 − ν/6) / (1 − ν²)', async () => {
    const deck = square('CPS4', undefined, '*BOUNDARY\n2, 1\n3, 2\n4, 2\n*CLOAD\n3, 1, 1.')
    const { motion, notes } = await solveDeck(deck, { dialect: 'calculix' }, 3)
    expect(1 / motion[0]).toBeCloseTo((500 * (0.5 - 0.25 / 6)) / (1 - 0.25 ** 2), 6)
    expect(notes[0].message).toMatch(/true plane stress/)
  })

  test('only Abaqus averages the dilatation', () => {
    const of = (dialect) => readDeck(square('CAX4'), { dialect }).project.sections[0].formulation
    expect([of('abaqus'), of('calculix')]).toEqual(['three-field', 'displacement'])
  })

  test('what they cannot have is named', () => {
    expect(errorsOf(square('CAX4T')).join()).toMatch(/CAX4T is not supported/)
    expect(errorsOf(square('CPE4', undefined, '*DLOAD\n1, P5, 1.')).join()).toMatch(/no side 5/)
    expect(errorsOf(`${CUBE}*ELEMENT, TYPE=CPE4\n2, 1, 2, 3, 4\n`).join()).toMatch(/CPE4 beside solids/)
  })
})

describe.each(['*ELASTIC\n3., 0.5', '*HYPERELASTIC, NEO HOOKE\n0.5, 0.'])('%j', (material) => {
  const stretched = (type) =>
    `${CUBE.replace('C3D8', type)}*MATERIAL, NAME=M\n${material}\n${ROLLERS}*STEP, NLGEOM\n*STATIC\n*BOUNDARY\nTOP, 3, 3, 1.\n*END STEP\n`

  test.each(['C3D8H', 'C3D8RH', 'C3D8'])('keeps its volume exactly in %s', async (type) => {
    const { motion, notes } = await solveDeck(stretched(type))
    expect(motion).toEqual(near([Math.SQRT1_2 - 1, Math.SQRT1_2 - 1, 1], 7))
    expect(JSON.stringify(notes)).not.toMatch(/million/)
  })

  test('is nearly incompressible in C3D8IH, with a warning', async () => {
    const { motion, notes } = await solveDeck(stretched('C3D8IH'))
    expect(motion[0]).toBeCloseTo(Math.SQRT1_2 - 1, 5)
    expect(JSON.stringify(notes)).toMatch(/million/)
  })
})

const RUBBER = { type: 'mooney-rivlin', c10: 0.4, c01: 0.1, volumetric: 'incompressible' }
const OF_RUBBER = { materials: [{ name: 'm', ...RUBBER }] }
const PULL = { name: 'pull', type: 'traction', on: 'b.xMax', value: [0.3, 0, 0] }

test.each([
  ['CPS6', ring('tri6', { plane: 'stress', thickness: 0.3 }, RUBBER)],
  ['CPE4H', ring('quad4', { thickness: 2 }, RUBBER)],
  ['CAX8RH', ring('quad8', { plane: 'axisymmetric', gaussPoints: [2, 2, 2] }, RUBBER)],
  ['CAX3H', ring('tri3', { plane: 'axisymmetric' }, RUBBER)],
  ['CAX6H', ring('tri6', { plane: 'axisymmetric' }, RUBBER, { strain: 'small' })],
  ['C3D4H', beam(OF_RUBBER, [PULL], { formulation: 'mini' }, 'tet4')],
  ['C3D10H', beam(OF_RUBBER, [PULL], { formulation: 'three-field' }, 'tet10')],
  ['C3D20H', beam(OF_RUBBER, [PULL], { formulation: 'three-field' }, 'hex20')],
  ['C3D20RH', beam(OF_RUBBER, [PULL], { formulation: 'three-field', gaussPoints: [2, 2, 2] }, 'hex20')],
])('a model is written with %s, and reads back the same', async (type, project) => {
  // Nodal forces cannot carry the share of the weight that falls on a bubble.
  project.conditions = project.conditions.filter(({ name }) => name !== 'weight')
  const { text, omitted } = formatDeck(project, 'abaqus')
  expect(text).toContain(`TYPE=${type},`)
  expect(omitted.filter(({ severity }) => severity === 'error')).toEqual([])
  const [ours, theirs] = [await courseOf(project), await courseOf(readDeck(text).project)]
  expect(distanceOf(ours.frames.at(-1).rows, theirs.frames.at(-1).rows)).toBeLessThan(1e-6)
})

describe('2D meshes', () => {
  test.each(['quad4', 'quad8', 'quad9', 'tri3', 'tri6'])('of %s come back from Gmsh and VTK files', async (cell) => {
    const project = ring(cell, {})
    const before = prepare(project)
    for (const extension of ['msh', 'vtu']) {
      const file = join(scratchFolder(), `mesh.${extension}`)
      await writeModel(file, project)
      const after = prepare((await readModel(file)).project)
      expect([...after.mesh.cellNodes]).toEqual([...before.mesh.cellNodes])
      if (extension === 'msh') expect(after.selections.get('body.xMax')).toEqual(before.selections.get('body.xMax'))
    }
  })

  const read = (corner, cells) => {
    const file = join(scratchFolder(), 'mesh.msh')
    const nodes = `4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 ${corner}`
    const elements = [cells.length, ...cells].join('\n')
    writeFileSync(
      file,
      `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n${nodes}\n$EndNodes\n$Elements\n${elements}\n$EndElements\n`,
    )
    return readModel(file)
  }
  const CLOCKWISE = ['1 2 2 1 1 1 3 2', '2 2 2 1 1 1 4 3']

  test('are turned over if clockwise, and lose the repeats of a cell in two groups', async () => {
    const { mesh, volume, selections } = prepare((await read('0 1 0', [...CLOCKWISE, '3 2 2 2 1 1 4 3'])).project)
    expect([mesh.elementIds.length, volume]).toEqual([2, expect.closeTo(1)])
    expect([...selections.get('physical surface 2').members]).toEqual([1])
  })

  test('are refused if folded, or out of the plane', async () => {
    await expect(read('2 0.5 0', CLOCKWISE)).rejects.toThrow(/folded/)
    await expect(read('0 1 0.5', CLOCKWISE)).rejects.toThrow(/z = 0/)
  })
})
