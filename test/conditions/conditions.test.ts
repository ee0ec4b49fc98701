import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Elimination } from '../../solver/conditions/elimination'
import { CELL_LABELS } from '../../solver/model/schema/meshes'
import { fixedIncrements, oneBody, probesOf, rollers, solved } from '../../solver/verification/models'
import { block, expectClose, messagesOf, RUBBER } from '../support/models'
import { seeded } from '../support/random'

const SOFT = { type: 'linear-elastic', youngsModulus: 100, poissonsRatio: 0 }
const PROBES = [
  { name: 'u', type: 'displacement', component: 'z', on: 'body.zMax' },
  { name: 'base', type: 'reaction', component: 'z', on: 'body.zMin' },
]

/** A 2 × 3 × 4 bar on rollers, whose end moves by force / 150. */
function bar(conditions, draft = {}, cell = 'hex8') {
  const all = [
    ...rollers('xMin', 'yMin', 'zMin'),
    ...conditions.map((c, k) => ({ name: `c${k}`, on: 'body.zMax', ...c })),
  ]
  return block(
    SOFT,
    { strain: 'small', conditions: all, probes: PROBES, ...fixedIncrements(1), ...draft },
    { size: [2, 3, 4], cell },
  )
}

const halves = (...names) => ({
  steps: names.map((name) => ({ name, type: 'static', increments: { type: 'fixed', count: 2 } })),
})

async function expectHistory(project, name, expected) {
  const { history } = await solved(project)
  expect(history.map(({ probes }) => probes[name])).toEqual(expected.map((value) => expect.closeTo(value, 9)))
}

describe('loads', () => {
  test.each(Object.keys(CELL_LABELS))(
    'reactions balance a total force, a traction and a body force on %s',
    async (cell) => {
      const loads = [
        { type: 'force', value: [0, 0, 5] },
        { type: 'traction', value: [0, 0, 'x'] },
        { type: 'body-force', on: 'all', value: [0, 0, 'z'] },
        { type: 'force', on: 'body', value: [0, 0, 7] },
      ]
      expectClose((await probesOf(bar(loads, {}, cell))).base, -(5 + 6 + 48 + 7), 1e-10)
    },
  )

  test('a force on each node is not shared', async () => {
    expectClose((await probesOf(bar([{ type: 'force', value: [0, 0, 1], distribution: 'each-node' }]))).base, -9, 1e-10)
  })

  test('a bar under its own weight', async () => {
    expectClose(
      (await probesOf(bar([{ type: 'body-force', on: 'all', value: [0, 0, -2] }], {}, 'hex20'))).u,
      (-2 * 16) / 200,
      1e-10,
    )
  })

  test('follower pressure acts on the deformed area, and dead pressure on the undeformed', async () => {
    const stretchUnder = async (follower) => {
      const conditions = [
        ...rollers('xMin', 'yMin', 'zMin'),
        { name: 'p', type: 'pressure', on: 'body.zMax', value: 1, follower },
      ]
      return 1 + (await probesOf(block({ ...RUBBER, kappa: 1e8 }, { conditions, probes: PROBES }))).u
    }
    const [following, dead] = [await stretchUnder(true), await stretchUnder(false)]
    expectClose(following ** 2 - 1 / following, -1, 1e-6)
    expectClose(dead - dead ** -2, -1, 1e-6)
  })
})

describe('steps', () => {
  const pull = (force, more = {}) => ({ type: 'force', value: [0, 0, force], ...more })

  test('a load rises over its first step, holds, and falls when it ends', () =>
    expectHistory(
      bar([pull(150, { steps: ['b', 'c'] })], halves('a', 'b', 'c', 'd')),
      'u',
      [0, 0, 0.5, 1, 1, 1, 0.5, 0],
    ))

  test('a new displacement starts from where the model is', () => {
    const conditions = [pull(150), { type: 'displacement', z: 3, steps: ['b'] }]
    return expectHistory(bar(conditions, halves('a', 'b')), 'u', [0.5, 1, 2, 3])
  })

  test('the force of a released support fades', () =>
    expectHistory(bar([{ type: 'displacement', z: 2, steps: ['a'] }], halves('a', 'b')), 'u', [1, 2, 1, 0]))

  test('a support that takes over from another reports the whole reaction', () => {
    const conditions = [
      { type: 'displacement', z: 1, steps: ['a'] },
      { type: 'displacement', z: 3, steps: ['b'] },
    ]
    const probes = [{ name: 'top', type: 'reaction', component: 'z', on: 'body.zMax' }]
    return expectHistory(bar(conditions, { ...halves('a', 'b'), probes }), 'top', [75, 150, 300, 450])
  })

  test('amplitudes and expressions of time are not ramped', async () => {
    const amplitudes = [{ name: 'wave', type: 'expression', value: 't^2' }]
    await expectHistory(
      bar([pull(150, { amplitude: 'wave' })], { ...halves('a', 'b'), amplitudes }),
      'u',
      [0.25, 1, 2.25, 4],
    )
    await expectHistory(bar([{ type: 'displacement', z: '1 + t' }], halves('a')), 'u', [1.5, 2])
  })

  test('automatic increments land on the corners of an amplitude', async () => {
    const amplitudes = [
      {
        name: 'spike',
        type: 'table',
        points: [
          [0, 0],
          [0.6, 0],
          [0.61, 1],
          [0.62, 0],
        ],
      },
    ]
    const { history } = await solved(
      bar([pull(150, { amplitude: 'spike' })], { amplitudes, steps: [{ name: 'a', type: 'static' }] }),
    )
    expectClose(Math.max(...history.map(({ probes }) => probes.u)), 1, 1e-9)
  })
})

describe('supports', () => {
  test('a radial displacement on an oblique sector gives Lamé’s pressure', async () => {
    const layers = [{ name: 'wall', thickness: 1, divisions: 8 }]
    const mesh = {
      type: 'tube',
      innerRadius: 1,
      length: 1,
      angle: 37,
      layers,
      hoopDivisions: 6,
      axialDivisions: 1,
      cell: 'hex20',
    }
    const conditions = [
      ...rollers('start', 'end', 'zMin'),
      { name: 'widen', type: 'cylindrical-displacement', on: 'body.inner', radial: 0.01, hoop: 0 },
    ]
    const probes = [{ name: 'force', type: 'reaction', component: 'radial', on: 'body.inner' }]
    const { force } = await probesOf(oneBody(mesh, SOFT, { strain: 'small', conditions, probes }))
    expectClose(force, ((0.01 * 100 * 3) / 5) * ((37 * Math.PI) / 180), 1e-4)
  })

  test('a prescribed rigid rotation leaves no stress, and converges', async () => {
    const turn = { x: 'x * (cos(3 * t) - 1) - y * sin(3 * t)', y: 'x * sin(3 * t) + y * (cos(3 * t) - 1)', z: 0 }
    const draft = {
      conditions: [{ name: 'turn', type: 'displacement', on: 'body.zMin', ...turn }],
      probes: [
        { name: 's', type: 'stress', on: 'all', reduce: 'max' },
        { name: 'x', type: 'displacement', component: 'x', at: [1, 0, 1] },
      ],
    }
    const { s, x } = await probesOf(block(RUBBER, draft))
    expect(s).toBeLessThan(1e-7)
    expectClose(x, Math.cos(3) - 1, 1e-8)
  })

  test('eliminated unknowns satisfy every row that is not a repeat, and repeats are told by their sides', () => {
    const row = fc.uniqueArray(fc.nat(6), { minLength: 1, maxLength: 3 }).chain((unknowns) =>
      fc.record({
        unknowns: fc.constant(unknowns),
        weights: fc.tuple(...unknowns.map(() => fc.constantFrom(-2, -1, 1, 3))),
      }),
    )
    const truth = [3, -1, 4, 1, -5, 9, 2]
    fc.assert(
      fc.property(fc.array(row, { maxLength: 9 }), (rows) => {
        const sides = rows.map(({ unknowns, weights }) =>
          unknowns.reduce((sum, u, k) => sum + weights[k] * truth[u], 0),
        )
        const { dependents, repeats } = new Elimination(rows)
        const valueOf = (combination) =>
          [...combination].reduce((sum, [key, w]) => sum + w * (key < 0 ? sides[~key] : truth[key]), 0)
        expect(dependents.size + repeats.size).toBe(rows.length)
        for (const combination of repeats.values()) expect(valueOf(combination)).toBeCloseTo(0, 9)
        for (const [unknown, combination] of dependents) {
          expect(valueOf(combination)).toBeCloseTo(truth[unknown], 9)
          expect([...combination.keys()].filter((key) => dependents.has(key))).toEqual([])
        }
      }),
      seeded(300),
    )
  })
})

test.each([
  ['its value', { z: '0.04 * sin(8 * pi * t)' }],
  ['a value that varies in space', { z: '0.01 * z * sin(8 * pi * t)' }],
  ['an amplitude', { z: 0.04, amplitude: 'cycles' }],
])('automatic increments pass over no cycle of a load that has it from %s', async (_, motion) => {
  const project = bar([{ type: 'displacement', ...motion }], {
    steps: [{ name: 'cycle', type: 'static' }],
    materials: [{ name: 'material', ...SOFT, type: 'plastic', yieldStress: 0.2 }],
    amplitudes: [{ name: 'cycles', type: 'expression', value: 'sin(8 * pi * t)' }],
    probes: [{ name: 'flow', type: 'field', field: 'plastic_strain', on: 'all' }],
  })
  // The strain travels 16 amplitudes. The first loading is elastic for one yield strain, and each of 8 reversals for two.
  expectClose((await probesOf(project)).flow, 16 * 0.01 - 17 * 0.002, 1e-6)
})

describe('equations between two faces', () => {
  const periodic = (from, to) =>
    ['x', 'y', 'z'].map((direction) => ({
      name: direction,
      type: 'equation',
      terms: [
        { on: to, direction },
        { on: from, direction, factor: -1 },
      ],
    }))

  test.each(['hex20', 'tet10', 'wedge15'])('make a cell of %s shear as an endless layer does', async (cell) => {
    const conditions = [
      { name: 'base', type: 'fixed', on: 'body.zMin' },
      { name: 'drag', type: 'traction', on: 'body.zMax', value: [1, 0, 0] },
      ...periodic('body.xMin', 'body.xMax'),
    ]
    const probes = ['min', 'max'].map((reduce) => ({
      name: reduce,
      type: 'stress',
      component: 'xz',
      on: 'all',
      reduce,
    }))
    const found = await probesOf(block(SOFT, { strain: 'small', conditions, probes }, { cell }))
    expect(found).toEqual({ min: expect.closeTo(1, 8), max: expect.closeTo(1, 8) })
  })

  test.each(['sfr8', 'nh14'])('are refused on the faces of %s, which move between the nodes', (formulation) => {
    const conditions = [{ name: 'base', type: 'fixed', on: 'body.zMin' }, periodic('body.xMin', 'body.xMax')[0]]
    expect(messagesOf(block(SOFT, { strain: 'small', conditions }, {}, { formulation }))).toEqual([
      expect.stringMatching(/cannot bind/),
    ])
  })

  test('get a warning if the faces differ', () => {
    const conditions = [{ name: 'base', type: 'fixed', on: 'body.zMin' }, periodic('body.xMin', 'body.yMax')[0]]
    expect(messagesOf(block(SOFT, { strain: 'small', conditions }, { size: [1, 2, 1] }), 'warning')).toEqual([
      expect.stringMatching(/positions do not correspond/),
    ])
  })
})
