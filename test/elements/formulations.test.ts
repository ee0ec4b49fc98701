import { describe, expect, test } from 'vitest'
import { elementChoices, prepare } from '../../solver/analysis/prepare'
import { solve } from '../../solver/analysis/solve-in-memory'
import { quadratureRule } from '../../solver/elements/quadrature'
import { layoutNamed } from '../../solver/mesh/cell-types'
import { firstElementMatrix, rankOf } from '../../solver/analysis/element-matrix'
import { fixedIncrements, oneBody, probesOf, rollers, solved } from '../../solver/verification/models'
import { ELASTIC_MATERIALS, INELASTIC_MATERIALS } from '../support/materials'
import { block, expectClose, messagesOf, RUBBER, STEEL } from '../support/models'
import { expectConsistentTangents } from '../support/tangents'

const MIXED = [
  ['continuous-pressure', 'hex20'],
  ['continuous-pressure', 'tet10'],
  ['bubble', 'tet10'],
  ['face-bubbles', 'tet10'],
  ['cubic', 'tet10'],
  ['mini', 'tet4'],
]
const SMOOTHED = ['cell', 'face', 'edge', 'node', 'face-bubble', 'edge-bubble'].map((over) => [
  `smoothed-${over}`,
  'tet4',
])
const ALL = [...MIXED, ...SMOOTHED, ['hierarchical', 'hex8']]
const INCOMPRESSIBLE = { type: 'neo-hooke', mu: 1, volumetric: 'incompressible' }
const clamp = { name: 'clamp', type: 'fixed', on: 'body.zMin' }

function curved(cell, material, section, draft = {}) {
  const layers = [{ name: 'wall', thickness: 1, divisions: 1 }]
  const mesh = {
    type: 'tube',
    innerRadius: 1.5,
    length: 1.2,
    angle: 35,
    layers,
    hoopDivisions: 1,
    axialDivisions: 1,
    cell,
  }
  const order = section.formulation === 'hierarchical' ? 3 : undefined
  return oneBody(
    mesh,
    material,
    { frames: [{ name: 'f', type: 'cylindrical' }], ...draft },
    { frame: 'f', order, ...section },
  )
}

test.each(['tri3', 'tet4'])('the rule of degree 5 on %s', (name) => {
  const layout = layoutNamed(name)
  const factorial = (n) => (n ? n * factorial(n - 1) : 1)
  for (const [a, b, c] of [
    [5, 0, 0],
    [3, 2, 0],
    [2, 2, 1],
    [1, 3, 1],
    [0, 4, 0],
    [1, 1, 1],
  ]) {
    if (c && layout.dimension === 2) continue
    const found = quadratureRule(layout, [3, 3, 3]).reduce(
      (sum, { natural: [x, y, z], weight }) => sum + weight * x ** a * y ** b * z ** c,
      0,
    )
    expectClose(found, (factorial(a) * factorial(b) * factorial(c)) / factorial(a + b + c + layout.dimension), 1e-13)
  }
})

describe.each(ALL)('%s on %s', (formulation, cell) => {
  const tangentOf = (material, section = {}, draft = {}) =>
    expectConsistentTangents(curved(cell, material, { formulation, ...section }, draft), { amplitude: 0.02 })

  test('has the tangent of its residual', () => {
    const conditions = [{ name: 'p', type: 'pressure', on: 'all', value: '1 + x * t' }]
    tangentOf(ELASTIC_MATERIALS['Holzapfel, full'], {}, { conditions })
    tangentOf(INELASTIC_MATERIALS.nitinol)
    tangentOf(
      { ...ELASTIC_MATERIALS.Ogden, permittivity: 300, branches: [{ mu: 2, relaxationTime: 0.05 }] },
      { prestretch: { axis1: 1.3, axis2: '1 + z / 5' } },
      { conditions: [{ name: 'ground', type: 'ground', on: 'all' }] },
    )
  })

  test('gives the same on two threads, with its cell means adding up to the work of the load', async () => {
    const conditions = [clamp, { name: 'push', type: 'traction', on: 'body.zMax', value: [0, 0, 'x * y'] }]
    const probes = [
      { name: 'energy', type: 'energy' },
      { name: 'volume', type: 'volume' },
    ]
    const project = block(
      STEEL,
      { strain: 'small', conditions, probes, ...fixedIncrements(1) },
      { cell },
      { formulation },
    )
    const [one, two] = [await solve(project, { threads: 1 }), await solve(project, { threads: 2 })]
    const largest = Math.max(...one.frame.points.stress)
    expect(
      Math.max(...one.frame.points.stress.map((value, k) => Math.abs(value - two.frame.points.stress[k]))),
    ).toBeLessThan(1e-9 * largest)
    expectClose(
      two.frame.cellVolumes.reduce((a, b) => a + b),
      1,
      1e-10,
    )
    // The mean of the stress along the load is the load, by the theorem of virtual work.
    expectClose(
      two.frame.cellVolumes.reduce((sum, volume, k) => sum + volume * two.frame.cells.stress[6 * k + 2], 0),
      0.25,
      1e-8,
    )
  })

  test('stretches a dielectric film as the closed form says', async () => {
    // Equibiaxial and incompressible: ε (V/H)² = μ (λ⁻² − λ⁻⁸).
    const stretch = 1.1
    const conditions = [
      ...rollers('xMin', 'yMin', 'zMin'),
      { name: 'ground', type: 'ground', on: 'body.zMin' },
      { name: 'voltage', type: 'voltage', on: 'body.zMax', value: Math.sqrt(stretch ** -2 - stretch ** -8) },
    ]
    const probes = [{ name: 'growth', type: 'displacement', component: 'x', at: [1, 0.3, 0.6] }]
    const material = { type: 'neo-hooke', mu: 1, kappa: 1e6, permittivity: 1 }
    const draft = { conditions, probes, ...fixedIncrements(3), solver: { stability: 'never' } }
    const order = formulation === 'hierarchical' ? 2 : undefined
    const { growth } = await probesOf(block(material, draft, { cell, divisions: [1, 1, 1] }, { formulation, order }))
    expectClose(growth, stretch - 1, 1e-4)
  })
})

test.each([
  ['hierarchical', 'hex8', 3 * 50],
  ['cubic', 'tet10', 3 * 20],
  ['face-bubbles', 'tet10', 3 * 15],
])('one %s element moves freely only as a rigid body', (formulation, cell, count) => {
  const rows = firstElementMatrix(block(STEEL, {}, { cell, divisions: [1, 1, 1] }, { formulation }))
  expect(rankOf(rows.slice(0, count).map((row) => row.subarray(0, count)))).toBe(
    count - (formulation === 'hierarchical' ? 6 : 10),
  )
})

describe('an exactly incompressible material', () => {
  const elements = [
    ...MIXED,
    ['three-field', 'hex8'],
    ['three-field', 'hex20'],
    ['three-field', 'tet10'],
    ['reduced', 'hex8'],
  ]

  test.each(elements)(
    'in %s %s has the uniaxial stress μ (λ² − 1/λ), and no false instability',
    async (formulation, cell) => {
      const conditions = [
        ...rollers('xMin', 'yMin', 'zMin'),
        { name: 'pull', type: 'displacement', on: 'body.zMax', z: 0.5 },
      ]
      const probes = [{ name: 'stress', type: 'stress', component: 'zz', at: [0.3, 0.4, 0.5] }]
      const mesh = { cell, divisions: [1, 1, 2] }
      const { summary } = await solved(block(INCOMPRESSIBLE, { conditions, probes }, mesh, { formulation }))
      expectClose(summary.probes.stress, 1.5 ** 2 - 1 / 1.5, 1e-8)
      expect(summary.instabilities).toBeUndefined()
    },
  )

  test.each(elements)('in %s %s has the tangent of its residual', (formulation, cell) =>
    expectConsistentTangents(curved(cell, INCOMPRESSIBLE, { formulation }), { amplitude: 0.02 }),
  )

  test('that is confined all round solves, although nothing settles its pressure', async () => {
    const conditions = [{ name: 'shear', type: 'displacement', on: 'all', x: '0.5 * z', y: 0, z: 0 }]
    const probes = [{ name: 'stress', type: 'stress', component: 'xz', on: 'all' }]
    expectClose((await probesOf(block(INCOMPRESSIBLE, { conditions, probes }))).stress, 0.5, 1e-8)
  })

  test('fails where its supports would change its volume', async () => {
    const conditions = [{ name: 'swell', type: 'displacement', on: 'all', x: '0.1 * x', y: 0, z: 0 }]
    expect((await solve(block(INCOMPRESSIBLE, { conditions, ...fixedIncrements(1) }))).summary.status).toBe('failed')
  })

  test('keeps the jump in pressure beside a compressible one, unless it is told to share the pressure', async () => {
    // Confined sideways under a unit load, the pressures are 1 and (1 + ν) / (3 − 3ν).
    const pressures = (pressureAcrossMaterials) =>
      probesOf(
        block(
          STEEL,
          {
            strain: 'small',
            ...fixedIncrements(1),
            materials: [0.5, 0.25].map((poissonsRatio, k) => ({ name: 'ab'[k], ...STEEL, poissonsRatio })),
            sections: [...'ab'].map((name) => ({
              name,
              on: `body.${name}`,
              material: name,
              formulation: 'continuous-pressure',
              pressureAcrossMaterials,
            })),
            conditions: [
              ...rollers('xMin', 'xMax', 'yMin', 'yMax', 'zMin'),
              { name: 'p', type: 'pressure', on: 'body.zMax', value: 1 },
            ],
            probes: [...'ab'].map((name) => ({
              name,
              type: 'stress',
              component: 'pressure',
              on: `body.${name}`,
              reduce: name === 'a' ? 'min' : 'max',
            })),
          },
          { cell: 'tet10', layers: [{ name: 'a' }, { name: 'b' }] },
        ),
      )
    expect(await pressures(false)).toEqual({ a: expect.closeTo(1, 7), b: expect.closeTo(1.25 / 2.25, 7) })
    expect((await pressures(true)).a).toBeLessThan(0.9)
  })

  test('has the frequency of a shear wave', async () => {
    const conditions = [clamp, { name: 'guide', type: 'fixed', on: 'all', x: false }]
    const draft = { conditions, steps: [{ name: 'modes', type: 'modes', count: 1 }] }
    const { summary } = await solved(
      block({ ...INCOMPRESSIBLE, density: 1 }, draft, { cell: 'hex20', divisions: [1, 1, 5] }),
    )
    expectClose(summary.frequencies[0], 0.25, 1e-4)
  })

  test('is refused in an element without a pressure, which names those that have one', () => {
    expect(
      messagesOf(block(INCOMPRESSIBLE, { conditions: [clamp] }, { cell: 'tet4' }, { formulation: 'smoothed-face' })),
    ).toEqual([expect.stringMatching(/exactly incompressible; these would work: mini$/)])
  })
})

test('with face bubbles the pressure in tetrahedra converges at the rate 2', async () => {
  // x / r³ has no divergence, and is in equilibrium without a pressure.
  const u = [...'xyz'].map((axis) => `${axis} / (x^2 + y^2 + z^2)^1.5`)
  const traction = [...'xyz'].map(
    (axis) => `2 * (${+(axis === 'z')} - 3 * ${axis} * z / (x^2 + y^2 + z^2)) / (x^2 + y^2 + z^2)^1.5`,
  )
  const conditions = [
    ...['xMin', 'yMin', 'zMin', 'xMax', 'yMax'].map((name) => ({
      name,
      type: 'displacement',
      on: `body.${name}`,
      x: u[0],
      y: u[1],
      z: u[2],
    })),
    { name: 'top', type: 'traction', on: 'body.zMax', value: traction },
  ]
  const probes = [{ name: 'error', type: 'error', field: 'pressure', exact: [{ value: 0 }] }]
  const material = { type: 'linear-elastic', youngsModulus: 3, poissonsRatio: 0.5 }
  const errorAt = async (n) => {
    const mesh = { cell: 'tet10', origin: [1, 1, 1], divisions: [n, n, n] }
    return (
      await probesOf(
        block(material, { strain: 'small', conditions, probes, ...fixedIncrements(1) }, mesh, {
          formulation: 'face-bubbles',
        }),
      )
    ).error
  }
  expect(Math.log2((await errorAt(2)) / (await errorAt(4)))).toBeGreaterThan(1.8)
})

test.each([
  ['hex8', STEEL, 'displacement'],
  ['hex8', RUBBER, 'three-field'],
  ['hex20', INCOMPRESSIBLE, 'three-field'],
  ['tet4', RUBBER, 'mini'],
  ['tet10', RUBBER, 'continuous-pressure'],
  ['tet10', INELASTIC_MATERIALS.tabulated, 'three-field'],
  ['hex8', INELASTIC_MATERIALS.tabulated, 'incompatible-modes'],
])('the automatic element for %s of %o is %s', (cell, material, formulation) => {
  const { draft, problems } = prepare(block(material, { conditions: [clamp] }, { cell }))
  expect(problems).toEqual([])
  expect(elementChoices(draft)).toMatchObject([{ cell, formulation, reason: expect.any(String) }])
})

test('smoothing stops at the boundary between two materials', async () => {
  // In series under a unit stress and with ν = 0, each layer has its own strain.
  const { frame } = await solved(
    block(
      STEEL,
      {
        strain: 'small',
        ...fixedIncrements(1),
        materials: [1, 10].map((youngsModulus, k) => ({ name: 'ab'[k], ...STEEL, youngsModulus, poissonsRatio: 0 })),
        sections: [...'ab'].map((name) => ({ name, on: `body.${name}`, material: name, formulation: 'smoothed-node' })),
        conditions: [clamp, { name: 'p', type: 'pressure', on: 'body.zMax', value: -1 }],
      },
      { cell: 'tet4', layers: [{ name: 'a' }, { name: 'b' }] },
    ),
  )
  expectClose(Math.max(...frame.points.displacement), 0.55, 1e-10)
})
