import { describe, expect, test } from 'vitest'
import { elementEigenvalues, elementStiffness, prepare, solve } from '../../solver'
import { distortedCube, warpedBlock } from '../../solver/verification/distorted-cube'
import { distortedSquare } from '../../solver/verification/plane-patch'
import { FACES, uniformity } from '../../solver/verification/cases/patch-tests'
import { fixedIncrements, oneBody, probesOf, rollers, solved } from '../../solver/verification/models'
import { cantilever, clamp } from '../../solver/verification/shell-models'
import { ELASTIC_MATERIALS, INELASTIC_MATERIALS } from '../support/materials'
import { messagesOf } from '../support/models'
import { expectConsistentTangents } from '../support/tangents'

const HOOKE = { type: 'linear-elastic', youngsModulus: 1000, poissonsRatio: 0.3 }
const TURNING = ['rotation-vector', 'quaternion']
const OF_ANY_MATERIAL = ['wilson-taylor', 'enhanced-12', 'sfr8', 'sfr8i', 'solid-shell']
const FINITE = [...OF_ANY_MATERIAL, ...TURNING]
const ALL = [...FINITE, 'nh14', 'equivalent-element']
const SMALL = { strain: 'small', ...fixedIncrements(1) }

const warped = warpedBlock({ size: [1, 1.2, 0.7], divisions: [1, 1, 1] }, ([x, y, z]) => [
  x + 0.2 * y * z + 0.1 * x * y,
  y + 0.15 * x * z - 0.1 * x * y * z,
  z + 0.1 * x * y + 0.1 * x * z,
])
const one = (formulation, material = HOOKE, draft = {}, section = {}) =>
  oneBody(warped, material, draft, { formulation, ...section })
const errorsOf = (project) =>
  prepare(project)
    .problems.filter(({ severity }) => severity === 'error')
    .map(({ message }) => message)
    .join('\n')
const expectPassing = (checks) => {
  for (const { quantity, value, reference, tolerance } of checks)
    expect(Math.abs(value - reference), quantity).toBeLessThanOrEqual(tolerance)
}

describe('tangents match differences of the residual', () => {
  const pressed = { conditions: [{ name: 'p', type: 'pressure', on: 'all', value: '1 + x' }] }

  test.each(ALL)('%s at small strain', (formulation) => expectConsistentTangents(one(formulation, HOOKE, SMALL)))

  test.each(OF_ANY_MATERIAL)('%s of fibres, pre-stretched and viscous, under follower pressure', (formulation) => {
    const material = { ...ELASTIC_MATERIALS['Holzapfel, full'], branches: [{ mu: 2, relaxationTime: 0.05 }] }
    expectConsistentTangents(one(formulation, material, pressed, { prestretch: { axis1: 1.3, axis2: 1.1 } }))
  })

  describe.each(Object.entries(INELASTIC_MATERIALS))('%s', (_, material) => {
    test.each(['sfr8i', 'solid-shell'])('%s', (formulation) => expectConsistentTangents(one(formulation, material)))
    test.each(['nh14', 'equivalent-element'])('%s', (formulation) =>
      expectConsistentTangents(one(formulation, material, SMALL)),
    )
  })

  test('a dielectric solid shell', () => {
    const terms = [{ mu: 1, alpha: 2.5 }]
    const material = { type: 'coupled-ogden', terms, lambda: 9, permittivity: 300, vacuumPermittivity: 100 }
    expectConsistentTangents(one('solid-shell', material, { conditions: [{ name: 'g', type: 'ground', on: 'all' }] }))
  })

  test.each(TURNING)('%s under a moment', (formulation) => {
    const conditions = [{ name: 'm', type: 'moment', on: 'all', value: [1, -2, 3] }]
    expectConsistentTangents(one(formulation, HOOKE, { conditions }))
    // Large enough to leave the series for the closed forms.
    const large = warpedBlock({ size: [40, 50, 30], divisions: [1, 1, 1] }, (x) => x)
    expectConsistentTangents(oneBody(large, HOOKE, { conditions }, { formulation }), { amplitude: 2.5 })
  })

  test.each(['wilson-taylor', 'equivalent-element'])('%s quadrilaterals', (formulation) => {
    const draft = formulation === 'wilson-taylor' ? {} : SMALL
    for (const material of [HOOKE, ...Object.values(INELASTIC_MATERIALS)])
      expectConsistentTangents(oneBody(distortedSquare('quad4'), material, draft, { formulation }), { amplitude: 0.01 })
  })
})

describe('only rigid motions have no energy', () => {
  const zerosOf = async (project) => {
    const values = await elementEigenvalues(project)
    expect(values[0]).toBeGreaterThan(-1e-13 * values.at(-1))
    return values.filter((value) => value < 1e-13 * values.at(-1)).length
  }

  test.each(ALL)('%s', async (formulation) => {
    expect(await zerosOf(one(formulation, HOOKE, SMALL))).toBe(6)
    const box = { type: 'block', size: [2, 1.5, 1], divisions: [1, 1, 1] }
    expect(await zerosOf(oneBody(box, HOOKE, SMALL, { formulation }))).toBe(6)
  })

  test.each(['wilson-taylor', 'equivalent-element'])('%s quadrilaterals', async (formulation) =>
    expect(await zerosOf(oneBody(distortedSquare('quad4'), HOOKE, SMALL, { formulation }))).toBe(3),
  )
})

test('on a skew parallelepiped, Q1EP is Q1-E12', () => {
  const mesh = warpedBlock({ size: [2, 1, 0.5], divisions: [1, 1, 1] }, ([x, y, z]) => [
    x + 0.4 * y - 0.3 * z,
    y + 0.5 * z,
    z + 0.1 * x,
  ])
  const [first, second] = ['equivalent-element', 'enhanced-12'].map((formulation) =>
    elementStiffness(oneBody(mesh, HOOKE, SMALL, { formulation })).flat(),
  )
  first.forEach((entry, k) => expect(entry).toBeCloseTo(second[k], 9))
})

test.each(FINITE)('%s has no stress under a large rigid rotation', async (formulation) => {
  // About (1, 1, 1), by 240°.
  const [c, s] = ['(1 - cos(4 * pi / 3 * t))', 'sin(4 * pi / 3 * t) / sqrt(3)']
  const along = (a, b, d) => `${c} * ((x + y + z) / 3 - ${a}) + ${s} * (${d} - ${b})`
  const turn = { x: along('x', 'y', 'z'), y: along('y', 'z', 'x'), z: along('z', 'x', 'y') }
  const conditions = [{ name: 'turn', type: 'displacement', on: 'body.zMin', ...turn }]
  const { frame } = await solved(
    oneBody(distortedCube('hex8'), HOOKE, { ...fixedIncrements(12), selections: FACES, conditions }, { formulation }),
  )
  expect(Math.max(...frame.points.stress.map(Math.abs))).toBeLessThan(1e-9 * HOOKE.youngsModulus)
  if (TURNING.includes(formulation)) expect(frame.points.rotation[0]).toBeCloseTo((4 * Math.PI) / 3 / Math.sqrt(3), 8)
})

test.each(['wilson-taylor', 'equivalent-element'])('%s quadrilaterals pass the patch test', async (formulation) => {
  const conditions = [...rollers('xMin', 'yMin'), { name: 'pull', type: 'pressure', on: 'body.xMax', value: -2 }]
  const draft = { ...SMALL, selections: FACES.slice(0, 4), conditions }
  const solution = await solved(oneBody(distortedSquare('quad4'), HOOKE, draft, { formulation, thickness: 3 }))
  expectPassing(uniformity('', solution, [0.00182, 0, 0, 0, -0.00078, 0, 0, 0, 0], [2, 0, 0.6, 0, 0, 0]))
})

describe('moments and rotations', () => {
  const strip = (formulation, load, draft = {}) =>
    oneBody(
      { type: 'block', size: [10, 1, 0.2], divisions: [20, 1, 1] },
      { ...HOOKE, poissonsRatio: 0 },
      {
        conditions: [...clamp('body.xMin', { formulation }), { name: 'load', on: 'body.xMax', ...load }],
        probes: [
          ...[...'xz'].map((component) => ({
            name: `u${component}`,
            type: 'displacement',
            component,
            on: 'body.xMax',
          })),
          { name: 'turn', type: 'field', field: 'rotation', component: 'y', on: 'body.xMax' },
          { name: 'held', type: 'torque', on: 'body.xMin', frame: 'y' },
        ],
        frames: [{ name: 'y', type: 'cylindrical', axis: [0, 1, 0] }],
        solver: { stability: 'never' },
        ...draft,
      },
      { formulation },
    )
  const bending = (1000 * 0.2 ** 3) / 12

  test.each(TURNING)('%s: an end moment rolls a strip into a half circle', async (formulation) => {
    const moment = (Math.PI * bending) / 10
    const { ux, uz, turn, held } = await probesOf(strip(formulation, { type: 'moment', value: [0, moment, 0] }))
    expect(turn / Math.PI).toBeCloseTo(1, 2)
    expect(ux / -10).toBeCloseTo(1, 2)
    expect(uz / (-20 / Math.PI)).toBeCloseTo(1, 2)
    expect(held / -moment).toBeCloseTo(1, 6)
  })

  test.each(TURNING)('%s: a prescribed rotation takes the moment of beam theory', async (formulation) => {
    const { held } = await probesOf(strip(formulation, { type: 'rotation', y: 0.01 }, SMALL))
    expect(held / ((-0.01 * bending) / 10)).toBeCloseTo(1, 2)
  })

  test('the two forms agree under a skew moment, which the support balances', async () => {
    const load = { type: 'moment', value: [0.1, 0.12, 0.3] }
    const [first, second] = await Promise.all(TURNING.map((form) => probesOf(strip(form, load, fixedIncrements(10)))))
    expect(first.uz / second.uz).toBeCloseTo(1, 2)
    for (const { held } of [first, second]) expect(held / -0.12).toBeCloseTo(1, 2)
  })

  test('a rotation support counts against rigid motion', () => {
    const selections = [{ name: 'pin', type: 'nearest', point: [0, 0, 0] }]
    const [pin, hold] = clamp('pin', { formulation: 'quaternion' })
    expect(errorsOf(one('quaternion', HOOKE, { selections, conditions: [pin] }))).toContain('turn about x, y, z')
    expect(errorsOf(one('quaternion', HOOKE, { selections, conditions: [pin, hold] }))).toBe('')
  })

  test.each([
    ['solid-shell', { type: 'moment', value: [0, 1, 0] }, /nodes .* have no rotations; use the rotation-vector/],
    ['displacement', { type: 'rotation', y: 0 }, /have no rotations/],
    ['sfr8i', { type: 'moment', value: [0, 1, 0] }, /not the rotation of the material/],
    ['sfr8i', { type: 'rotation', y: 0.1 }, /not the rotation of the material/],
  ])('%s refuses %j', (formulation, load, message) =>
    expect(errorsOf(strip(formulation, load, { probes: [] }))).toMatch(message),
  )

  test('a rotation support on fibres stiffens nothing that a clamp has not', async () => {
    const project = cantilever({ cell: 'hex8', formulation: 'sfr8i' }, 1, SMALL)
    const { w } = await probesOf(project)
    project.conditions.push({ name: 'r', type: 'rotation', on: 'body.xMin', x: 0, y: 0, z: 0 })
    expect((await probesOf(project)).w / w).toBeCloseTo(1, 6)
  })
})

describe('joined elements', () => {
  function joined(first, second, draft = SMALL) {
    const half = { name: 'half', type: 'box', entity: 'elements', from: [0, 0, 0], to: [1, 1, 0.6] }
    const rest = { name: 'rest', type: 'combination', operation: 'difference', of: ['all', 'half'] }
    return oneBody(distortedCube('hex8'), HOOKE, {
      ...draft,
      selections: [...FACES, half, rest],
      sections: Object.entries({ half: first, rest: second }).map(([on, formulation]) => ({
        name: on,
        on,
        material: 'material',
        formulation,
      })),
      conditions: [...rollers('xMin', 'yMin', 'zMin'), { name: 'pull', type: 'pressure', on: 'body.zMax', value: -2 }],
    })
  }

  test.each([
    ['nh14', 'displacement'],
    ['nh14', 'quaternion'],
    ['rotation-vector', 'three-field'],
    ['sfr8', 'sfr8i'],
  ])('%s and %s pass the patch test together', async (first, second) =>
    expectPassing(
      uniformity('', await solved(joined(first, second)), [-6e-4, 0, 0, 0, -6e-4, 0, 0, 0, 2e-3], [0, 0, 2, 0, 0, 0]),
    ),
  )

  test.each([
    ['sfr8', 'displacement', /meet elements without fibre rotations/],
    ['sfr8i', 'quaternion', /meet elements without fibre rotations/],
    ['rotation-vector', 'quaternion', /of the other form/],
  ])('%s and %s are refused', (first, second, message) => expect(errorsOf(joined(first, second))).toMatch(message))

  test('what an element cannot do is refused, naming what would work', () => {
    expect(errorsOf(one('nh14'))).toMatch(/"nh14" is for small strain; these would work: .*solid-shell/)
    expect(errorsOf(one('quaternion', ELASTIC_MATERIALS.Gent))).toMatch(/is not simply linear elastic/)
    expect(errorsOf(one('sfr8', HOOKE, {}, { thicknessDirection: 'z' }))).toMatch(/is for the solid-shell formulation/)
  })
})

describe('a slender cantilever', () => {
  const BENDING = ['wilson-taylor', 'sfr8i', 'solid-shell', 'equivalent-element', ...TURNING]
  const beam = (formulation, draft, size = [10, 1, 0.1], divisions = [20, 1, 1], section = {}) =>
    oneBody(
      { type: 'block', size, divisions },
      { ...HOOKE, poissonsRatio: 0, density: 2 },
      { ...SMALL, ...draft },
      { formulation, ...section },
    )

  test('of fibre rotations is warned of spurious modes', () => {
    const project = beam('sfr8i', { steps: [{ name: 'm', type: 'modes' }] })
    expect(messagesOf(project, 'warning')).toEqual([expect.stringMatching(/spurious modes/)])
  })

  test.each(BENDING)('of %s sags under its weight as beam theory says', async (formulation) => {
    const conditions = [
      ...clamp('body.xMin', { formulation }),
      { name: 'g', type: 'body-force', on: 'all', value: [0, 0, 1e-4] },
    ]
    const probes = [
      { name: 'w', type: 'displacement', component: 'z', on: 'body.xMax' },
      { name: 'energy', type: 'energy' },
    ]
    const { w, energy } = await probesOf(beam(formulation, { conditions, probes }))
    const stiffness = (1000 * 0.1 ** 3) / 12
    expect(w / ((1e-5 * 1e4) / (8 * stiffness))).toBeCloseTo(1, 2)
    expect(energy / ((1e-10 * 1e5) / (40 * stiffness))).toBeCloseTo(1, 1)
  })

  test.each(BENDING)('of %s has its first frequency', async (formulation) => {
    const draft = {
      conditions: clamp('body.xMin', { formulation }),
      steps: [{ name: 'modes', type: 'modes', count: 2 }],
    }
    const [first] = (await solved(beam(formulation, draft))).summary.frequencies
    expect(first / ((1.8751 ** 2 / (2 * Math.PI * 100)) * Math.sqrt((1000 * 0.01) / 12 / 2))).toBeCloseTo(1, 2)
  })

  test.each(BENDING)('of %s buckles at Euler’s load', async (formulation) => {
    const conditions = [
      ...clamp('body.xMin', { formulation }),
      { name: 'push', type: 'force', on: 'body.xMax', value: [-1, 0, 0] },
    ]
    const { summary } = await solved(
      beam(formulation, { conditions, steps: [{ name: 'b', type: 'buckling', count: 1 }] }),
    )
    expect(summary.bucklingFactors[0] / ((Math.PI ** 2 * 1000 * 0.1 ** 3) / 12 / 400)).toBeCloseTo(1, 2)
  })

  test.each(BENDING)('of %s may be a thousand times as long as thick', async (formulation) => {
    const conditions = [
      ...clamp('body.xMin', { formulation }),
      { name: 'tip', type: 'force', on: 'body.xMax', value: [0, 0, 1] },
    ]
    const probes = [{ name: 'w', type: 'displacement', component: 'z', on: 'body.xMax' }]
    const { w } = await probesOf(beam(formulation, { conditions, probes }, [10, 1, 0.01]))
    expect(w / (4 / 0.01 ** 3)).toBeCloseTo(1, 2)
  })

  test.each([0, 1, 2])(
    'of solid shells finds its thickness along direction %i, though its cells are taller',
    (axis) => {
      const turned = (list) => [0, 1, 2].map((k) => list[(k + 5 - axis) % 3])
      const axisOf = (section) =>
        prepare(beam('solid-shell', {}, turned([4, 3, 1]), turned([16, 12, 2]), section)).draft.terms.map(
          ({ data }) => data.axis,
        )
      expect(axisOf({})).toEqual([axis])
      expect(axisOf({ thicknessDirection: 'x' })).toEqual([0])
      expect(axisOf({ thicknessDirection: 'eta' })).toEqual([1])
    },
  )

  test.each(['sfr8i', 'solid-shell', 'quaternion'])('of %s gives the same on threads', async (formulation) => {
    const project = cantilever({ cell: 'hex8', formulation }, 1, fixedIncrements(4))
    const [inline, threaded] = [await solve(project), await solve(project, { threads: 2 })]
    expect(threaded.summary.probes.w / inline.summary.probes.w).toBeCloseTo(1, 8)
  })
})

test('a bent solid shell has the stress of beam theory, in the turned axes', async () => {
  // The ends of a strip with ν = 0 are put on a quarter circle.
  const [radius, angle] = ['(20 / pi / t)', '(pi / 20 * t * x)']
  const arc = { x: `(${radius} - z) * sin(${angle}) - x`, y: 0, z: `${radius} - (${radius} - z) * cos(${angle}) - z` }
  const { bottom, across } = await probesOf(
    oneBody(
      { type: 'block', origin: [0, 0, -0.05], size: [10, 1, 0.1], divisions: [40, 1, 1] },
      { ...HOOKE, poissonsRatio: 0 },
      {
        conditions: [
          { name: 'root', type: 'fixed', on: 'body.xMin' },
          {
            name: 'turn',
            type: 'displacement',
            on: 'body.xMax',
            ...Object.fromEntries(Object.entries(arc).map(([k, v]) => [k, v && `if(t > 0, ${v}, 0)`])),
          },
        ],
        probes: [
          { name: 'bottom', type: 'stress', component: 'xz', at: [5, 0.5, -0.05] },
          { name: 'across', type: 'stress', component: 'von-mises', at: [5, 0.5, -0.05] },
        ],
      },
      { formulation: 'solid-shell' },
    ),
  )
  const stress = (1000 * 0.05 * Math.PI) / 20
  expect(across / stress).toBeCloseTo(1, 1)
  expect(bottom / (across / 2)).toBeCloseTo(1, 2)
})

test('Q1EP springs back elastically, hourglass modes and all', async () => {
  const metal = { ...HOOKE, type: 'plastic', yieldStress: 2, hardeningModulus: 20 }
  const run = (material, steps) =>
    solved(
      oneBody(
        { type: 'rectangle', size: [8, 2], divisions: [8, 4] },
        material,
        {
          strain: 'small',
          conditions: [
            { name: 'root', type: 'fixed', on: 'body.xMin' },
            { name: 'load', type: 'force', on: 'body.xMax', value: [0, 0.35, 0], steps: ['load'] },
          ],
          steps: steps.map((name) => ({ name, type: 'static', increments: { type: 'fixed', count: 20 } })),
          probes: [{ name: 'v', type: 'displacement', component: 'y', on: 'body.xMax' }],
        },
        { formulation: 'equivalent-element' },
      ),
    )
  const { history } = await run(metal, ['load', 'release'])
  const elastic = (await run(HOOKE, ['load'])).summary.probes.v
  expect(history[19].probes.v).toBeGreaterThan(1.5 * elastic)
  expect((history[21].probes.v - history[39].probes.v) / (0.9 * elastic)).toBeCloseTo(1, 2)
})
