import { beforeEach, describe, expect, test } from 'vitest'
import { beamDeck, beamMesh } from './beam'
import { frequenciesIn, largestIn, printedByCalculix, runCalculix, runPliant, type Table } from './calculix'
import { needs } from './programs'

const ELEMENTS = [
  ['C3D4', 'tet4'],
  ['C3D6', 'wedge6'],
  ['C3D8', 'hex8'],
  ['C3D10', 'tet10'],
  ['C3D15', 'wedge15'],
  ['C3D20', 'hex20'],
  ['C3D20R', 'hex20'],
] as const
const ELASTIC = '*ELASTIC\n1000, 0.3'
const LINEAR = '*STEP\n*STATIC'
const FINITE = '*STEP, NLGEOM\n*STATIC, DIRECT\n0.25, 1'

/** CalculiX's forces include the loads on a node, so reactions are asked for only where no load touches the root. */
const step = (head: string, loads: string, withReactions = false) =>
  `${head}\n${loads}\n*NODE PRINT, NSET=NALL, GLOBAL=YES\nU\n${withReactions ? '*NODE PRINT, NSET=ROOT, GLOBAL=YES\nRF\n' : ''}*END STEP\n`

/** Every table that CalculiX prints, relative to its own largest value unless the loads pass through zero. */
async function expectAgreement(deck: string, tolerance: number, tableCount: number, isSizeCommon = false) {
  const tables = runCalculix(deck)
  const difference = await runPliant(deck)
  const size = isSizeCommon ? Math.max(...tables.map(({ rows }) => largestIn(rows))) : undefined
  expect(tables).toHaveLength(tableCount)
  for (const table of tables)
    expect(difference(table, size), `${table.quantity} at ${table.time}`).toBeLessThan(tolerance)
}

// When a step adds a loaded face or set, CalculiX 2.20 mixes up the values that it ramps from, until the step's end.
// Where increments are compared, every such load is therefore stated in the first step.
beforeEach((context) => needs(context, 'calculix-ccx'))

describe.each(ELEMENTS)('%s agrees with CalculiX', (type, cell) => {
  test('under point loads, pressure, gravity and prescribed motion, step after step', async () => {
    const pressures = beamMesh(cell)
      .facesOn('zMax')
      .map(([id, side], k) => `${id}, P${side}, ${0.2 + 0.1 * k}`)
    const steps = [
      step(LINEAR, '*CLOAD\nTIP, 2, 0.1\nTIP, 3, -0.05', true),
      step(LINEAR, '*CLOAD\nTIP, 2, -0.02\n*DSLOAD\nEND, P, 3', true),
      step(LINEAR, `*CLOAD, OP=NEW\n*DLOAD\n${pressures.join('\n')}`),
      step(LINEAR, '*DLOAD, OP=NEW\nEALL, GRAV, 0.4, 1, 2, -2'),
      step(LINEAR, '*DLOAD, OP=NEW\n*BOUNDARY\nTIP, 3, 3, 0.02', true),
    ]
    await expectAgreement(beamDeck(type, cell, ELASTIC) + steps.join(''), 1e-5, 8)
  })

  // The loads only rise: near zero load, what CalculiX's iterations leave of the last increment exceeds the tolerance.
  test('for rubber under follower pressure', async () => {
    const steps =
      step(FINITE, '*DSLOAD\nTOP, P, 0.01\nSIDE, P, 0.005\nEND, P, 0') +
      step(FINITE, '*DSLOAD\nTOP, P, 0.02\nSIDE, P, 0.01\nEND, P, -0.05')
    await expectAgreement(beamDeck(type, cell, '*HYPERELASTIC, NEO HOOKE\n0.5, 0.2') + steps, 2e-3, 8)
  })
})

describe('materials agree with CalculiX at finite strain', () => {
  test.for([
    '*ELASTIC\n3, 0.3',
    '*HYPERELASTIC, MOONEY-RIVLIN\n0.4, 0.15, 0.1',
    '*HYPERELASTIC, POLYNOMIAL, N=1\n0.4, 0.15, 0.1',
    '*HYPERELASTIC, REDUCED POLYNOMIAL, N=1\n0.5, 0.1',
    '*HYPERELASTIC, NEO HOOKE\n0.5, 0',
    '*HYPERELASTIC, YEOH\n0.5, -0.05, 0.2, 0.5, 0.02, 0.001',
    '*HYPERELASTIC, YEOH\n0.5, -0.05, 0.2, 0.5, 0, 0',
    '*HYPERELASTIC, POLYNOMIAL, N=2\n0.4, 0.1, 0.2, 0.05, 0.1, 0.5, 0.02',
    '*HYPERELASTIC, ARRUDA-BOYCE\n1, 1.5, 0.2',
    '*ELASTIC, TYPE=ENGINEERING CONSTANTS\n3, 2, 4, 0.2, 0.3, 0.1, 1, 0.7\n1.4',
  ])('%s', async (material) => {
    const loads = '*BOUNDARY\nTIP, 1, 1, 0.8\n*CLOAD\nTIP, 3, 0.01'
    await expectAgreement(beamDeck('C3D8', 'hex8', material) + step(FINITE, loads, true), 2e-3, 8)
  })

  test('a hyperelastic material turns NLGEOM on', async () => {
    const deck = beamDeck('C3D8', 'hex8', '*HYPERELASTIC, NEO HOOKE\n0.5, 0.2')
    await expectAgreement(deck + step('*STEP\n*STATIC, DIRECT\n0.25, 1', '*CLOAD\nTIP, 3, 0.005'), 2e-3, 4)
  })
})

describe('further physics agrees with CalculiX', () => {
  const model = beamDeck('C3D8', 'hex8', ELASTIC)

  test.for([
    'RECTANGULAR\n1, 2, 0.5, -1, 1, 3',
    'RECTANGULAR\n1, 2, 0.5, -1, 1, 3\n2, 25',
    'CYLINDRICAL\n0, -9, 0, 1, -9, 2',
  ])('an orthotropic material in the axes %j', async (axes) => {
    const material = `*ELASTIC, TYPE=ORTHO\n900, 200, 500, 100, 150, 300, 120, 80\n60\n*DENSITY\n1\n*ORIENTATION, NAME=O, SYSTEM=${axes}`
    const deck = beamDeck('C3D20', 'hex20', material)
      .replace('\n*DENSITY\n2.5', '')
      .replace('MATERIAL=M', 'MATERIAL=M, ORIENTATION=O')
    await expectAgreement(deck + step(LINEAR, '*CLOAD\nTIP, 2, 0.1\nTIP, 3, -0.05'), 1e-4, 1)
  })

  test('a rigid end under a force and a moment', async () => {
    const rigid = '*NODE\n9001, 4, 2, 1\n9002, 0, 0, 0\n*RIGID BODY, NSET=TIP, REF NODE=9001, ROT NODE=9002\n'
    await expectAgreement(model + rigid + step(LINEAR, '*CLOAD\n9001, 3, 0.1\n9002, 1, 0.3'), 1e-5, 1)
  })

  test('frequencies under tension', async () => {
    const deck = `${model}${step(FINITE, '*CLOAD\nTIP, 1, 3')}*STEP, PERTURBATION\n*FREQUENCY\n4\n*END STEP\n`
    const [theirs, { summary }] = [frequenciesIn(printedByCalculix(deck)), await runPliant(deck)]
    expect(theirs.map((frequency, k) => summary.frequencies![k] / frequency)).toEqual(
      Array(4).fill(expect.closeTo(1, 2)),
    )
  })

  test.for(['**', '*DAMPING, ALPHA=0.5, BETA=0.02'])(
    'motion from a velocity and a sudden load: %s',
    async (damping) => {
      const start = '*INITIAL CONDITIONS, TYPE=VELOCITY\nTIP, 2, 0.05\n'
      const motion = step('*STEP, INC=999\n*DYNAMIC, DIRECT\n0.01, 1', '*CLOAD\nTIP, 3, 0.02')
      const deck = beamDeck('C3D8', 'hex8', `${ELASTIC}\n${damping}`) + start + motion
      expect((await runPliant(deck))(runCalculix(deck).at(-1)!)).toBeLessThan(0.01)
    },
  )
})

describe('metals and bricks that bend agree with CalculiX', () => {
  const PLASTIC = `${ELASTIC}\n*PLASTIC\n4, 0\n5, 0.01\n8, 0.1\n20, 1`
  const tenths = (option: string) => `*STEP${option}\n*STATIC, DIRECT\n0.1, 1`
  const moves = (head: string, axis: number, values: number[]) =>
    values.map((value) => step(head, `*BOUNDARY\nTIP, ${axis}, ${axis}, ${value}`, true)).join('')

  /** Each displacement, and the total force on the root, against the largest of the run. */
  async function expectSameCourse(deck: string, tolerance: number) {
    const [tables, difference] = [runCalculix(deck), await runPliant(deck)]
    const totalOf = ({ rows }: Table) =>
      Math.hypot(...[0, 1, 2].map((i) => [...rows.values()].reduce((sum, row) => sum + row[i], 0)))
    for (const quantity of ['displacements', 'forces']) {
      const [own, isSummed] = [tables.filter((table) => table.quantity === quantity), quantity === 'forces']
      expect(own.length).toBeGreaterThan(0)
      const size = Math.max(...own.map((table) => (isSummed ? totalOf(table) : largestIn(table.rows))))
      expect(Math.max(...own.map((table) => difference(table, size, isSummed))), quantity).toBeLessThan(tolerance)
    }
  }

  test.for([LINEAR, FINITE])('elastic C3D8I: %j', (head) =>
    expectSameCourse(beamDeck('C3D8I', 'hex8', ELASTIC) + moves(head, 3, [0.6]), 0.03),
  )

  test.for([
    ['C3D8', 'hex8', 1e-5],
    ['C3D8I', 'hex8', 0.03],
    ['C3D20R', 'hex20', 1e-5],
  ] as const)('%s, bent beyond yield and back', async ([type, cell, atSmallStrain]) => {
    await expectSameCourse(beamDeck(type, cell, PLASTIC) + moves(tenths(''), 3, [0.2, 0]), atSmallStrain)
    await expectSameCourse(beamDeck(type, cell, PLASTIC) + moves(tenths(', NLGEOM'), 3, [0.2, 0]), 0.03)
  })

  // Without NLGEOM, CalculiX 2.20 softens under kinematic hardening, even in uniaxial tension.
  test('kinematic hardening, pulled and pushed back', async () => {
    const material = `${ELASTIC}\n*PLASTIC, HARDENING=KINEMATIC\n4, 0\n104, 1`
    await expectSameCourse(beamDeck('C3D8', 'hex8', material) + moves(tenths(', NLGEOM'), 1, [0.06, -0.03]), 0.03)
  })

  test('a bar stretched by 20 %', async () => {
    const material = `${ELASTIC}\n*PLASTIC\n4, 0\n54, 1`
    await expectSameCourse(
      beamDeck('C3D20R', 'hex20', material) + moves(tenths(', NLGEOM'), 1, [0.05, 0.2, 0.4, 0.6]),
      0.03,
    )
  })
})

describe('loads follow the same course as in CalculiX', () => {
  const model = `${beamDeck('C3D8', 'hex8', ELASTIC)}*AMPLITUDE, NAME=OWN\n0, 0.2, 0.6, 2, 3, -1
*AMPLITUDE, NAME=TOTAL, TIME=TOTAL TIME\n0, 0, 1.3, 2, 9, 4\n*NSET, NSET=TWICE\nTIP, TIP\n*ELSET, ELSET=AGAIN\nEALL\n`
  const course = (kind: string, line: (value: number) => string) => [
    `*${kind}\n${line(1)}\n${line(0.5)}`,
    `*${kind}, AMPLITUDE=OWN\n${line(2)}`,
    '**',
    `*${kind}\n${line(-1)}`,
    `*${kind}, AMPLITUDE=TOTAL\n${line(1)}`,
    '**',
    `*${kind}\n${line(1)}`,
    `*${kind}, OP=NEW\n${line(1)}`,
  ]
  const removals = (kind: string, line: string) =>
    ['', ', AMPLITUDE=OWN', ', AMPLITUDE=TOTAL'].flatMap((amplitude) => [
      `*${kind}${amplitude}\n${line}`,
      `*${kind}, OP=NEW`,
    ])

  test.for(
    Object.entries({
      forces: [...course('CLOAD', (value) => `TIP, 3, ${0.1 * value}`), ...removals('CLOAD', 'TIP, 2, 0.1')],
      pressures: [...course('DSLOAD', (value) => `TOP, P, ${value}`), ...removals('DSLOAD', 'TOP, P, 1')],
      gravity: course('DLOAD', (value) => `EALL, GRAV, ${0.3 * value}, 0, 0, 1`),
      motion: course('BOUNDARY', (value) => `ROOT, 1, 3\nTIP, 3, 3, ${0.05 * value}`),
      'a late OP=NEW and a repeated node': ['*CLOAD\nTWICE, 3, 0.1', '*CLOAD\nTIP, 1, 1\n*CLOAD, OP=NEW\nTIP, 2, 0.1'],
    }),
  )('%s', async ([, steps]) => {
    await expectAgreement(model + steps.map((loads) => step(FINITE, loads)).join(''), 1e-3, 4 * steps.length, true)
  })

  test('AMPLITUDE=STEP', async () => {
    const sudden = FINITE.replace('NLGEOM', 'NLGEOM, AMPLITUDE=STEP')
    const steps = [
      step(FINITE, '*CLOAD\nTIP, 3, 0.1'),
      step(sudden, '*CLOAD\nTIP, 3, 0.3\nTIP, 2, 0.1'),
      step(FINITE, '*CLOAD\nTIP, 2, 0'),
    ]
    await expectAgreement(model + steps.join(''), 1e-3, 12)
  })

  test('linear steps of any duration, with gravity along two lines and a centrifugal load', async () => {
    const steps = [
      step('*STEP\n*STATIC\n0.5, 2', '*CLOAD, AMPLITUDE=OWN\nTIP, 3, 0.1\n*DLOAD\nEALL, GRAV, 1, 0, 1, 0'),
      step('*STEP\n*STATIC\n0.5, 3', '*DLOAD\nEALL, GRAV, 1, 0, 0, 1\nAGAIN, GRAV, 1, 0, 1, 0'),
      step(LINEAR, '*CLOAD, AMPLITUDE=TOTAL\nTIP, 3, 0.1\n*DLOAD, OP=NEW\nEALL, CENTRIF, 2, 0.5, -1, 0, 0, 0.6, 0.8'),
    ]
    await expectAgreement(model + steps.join(''), 1e-5, 3)
  })

  test.for(['R\n1, 2, 0.5, -1, 1, 3', 'C\n0.5, -1, 0, 1, -0.5, 2'])('*TRANSFORM, TYPE=%s', async (axes) => {
    const steps =
      step(LINEAR, '*CLOAD\nTIP, 1, 0.3\nTIP, 2, 0.1\nTIP, 3, -0.2', true) +
      step(LINEAR, '*BOUNDARY\nTIP, 2, 2, 0.03', true)
    await expectAgreement(`${model}*TRANSFORM, NSET=TIP, TYPE=${axes}\n${steps}`, 1e-5, 4)
  })
})
