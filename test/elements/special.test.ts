import { describe, expect, test } from 'vitest'
import { createTerm } from '../../solver/analysis/assembly/term-kinds'
import { prepare } from '../../solver/analysis/prepare'
import { BlockWork } from '../../solver/elements/term'
import { distortedCube } from '../../solver/verification/distorted-cube'
import { firstElementMatrix, rankOf } from '../../solver/analysis/element-matrix'
import { fixedIncrements, oneBody, probesAt, probesOf, rollers, solved } from '../../solver/verification/models'
import { INELASTIC_MATERIALS, STEEL_316L } from '../support/materials'
import { block, expectClose, messagesOf, RUBBER, STEEL } from '../support/models'

const HELD = { conditions: [{ name: 'held', type: 'fixed', on: 'all' }] }

describe.each([
  ['incompatible-modes', 'hex8'],
  ['reduced', 'hex8'],
  ['membrane', 'hex8'],
  ['membrane', 'wedge6'],
])('%s on %s', (formulation, cell) => {
  const layers = [{ name: 'wall', thickness: 0.3, divisions: 1 }]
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
  const project = oneBody(mesh, STEEL_316L, HELD, { formulation })

  test('moves without energy only as a rigid body', () => {
    const rows = firstElementMatrix(project)
    expect(rows.length - rankOf(rows)).toBe(6)
  })

  test('has no force after a large rigid rotation', () => {
    const { plan } = prepare(project)
    const [spec] = plan.terms
    const size = spec.blocks.start[1]
    const work = Object.assign(new BlockWork(size), { size, instant: { timeStep: 1 } })
    for (let k = 0; k < size - spec.internalCount; k += 3) {
      const [x, y, z] = plan.mesh.coordinates.subarray(spec.blocks.items[k])
      work.values.set([-0.6 * z + 0.8 * y - x, 0.8 * z + 0.6 * y - y, x - z], k)
    }
    expect(createTerm(spec, plan.mesh).evaluate(0, work)).toBe(true)
    expect(Math.max(...work.residual.map(Math.abs))).toBeLessThan(1e-9)
  })
})

test.each([STEEL_316L, RUBBER])(
  'incompatible modes of $type do not hourglass at half their height',
  async (material) => {
    const conditions = [
      ...rollers('xMin', 'yMin', 'zMin'),
      { name: 'flat', type: 'equal-displacement', on: 'body.xMax', x: true },
      { name: 'level', type: 'equal-displacement', on: 'body.yMax', y: true },
      { name: 'press', type: 'displacement', on: 'body.zMax', z: -0.5 },
    ]
    const draft = { ...fixedIncrements(10), conditions, solver: { stability: 'always' } }
    const { summary } = await solved(
      block(material, draft, { divisions: [3, 3, 3] }, { formulation: 'incompatible-modes' }),
    )
    expect(summary.warnings).toEqual([])
  },
)

test('distorted bricks with incompatible modes are no stiffer as the material becomes incompressible', async () => {
  const deflection = async (kappa) => {
    const selections = [0, 1].map((x) => ({ name: `x${x}`, type: 'plane', point: [x, 0, 0], normal: [1, 0, 0] }))
    const conditions = [
      { name: 'root', type: 'fixed', on: 'x0' },
      { name: 'load', type: 'force', on: 'x1', value: [0, 0, 1] },
    ]
    const probes = [{ name: 'tip', type: 'displacement', on: 'x1', component: 'z' }]
    const draft = { ...fixedIncrements(1), strain: 'small', selections, conditions, probes }
    return (
      await probesOf(oneBody(distortedCube('hex8'), { ...RUBBER, kappa }, draft, { formulation: 'incompatible-modes' }))
    ).tip
  }
  expectClose(await deflection(1e6), await deflection(200), 0.01)
})

describe('a strut that is bent far and let go', () => {
  const bent = (material, layers, section = {}) => {
    const draft = {
      strain: 'small',
      steps: ['bend', 'release'].map((name) => ({ name, type: 'static' })),
      selections: [{ name: 'corner', type: 'nearest', point: [0, -0.5, 0] }],
      conditions: [
        ...rollers('xMin', 'zMin'),
        { name: 'held', type: 'fixed', on: 'corner' },
        { name: 'turn', type: 'displacement', on: 'body.xMax', x: '0.3 * y', steps: ['bend'] },
      ],
      probes: [
        { name: 'tip', type: 'displacement', at: [1, 0.5, 0], component: 'x' },
        ...['strain', 'artificial', 'dissipated'].map((kind) => ({ name: kind, type: 'energy', kind })),
      ],
    }
    return solved(block(material, draft, { origin: [0, -0.5, 0], divisions: [1, layers, 1] }, section))
  }
  // A rigid-plastic beam of unit section takes the work σy κ/4 + H κ²/24.
  const work = (264 * 0.3) / 4 + (1168 * 0.3 ** 2) / 24

  test.each([2, 3])('takes the work of plastic bending with %i bricks through it', async (layers) => {
    const { strain, dissipated, artificial } = probesAt(await bent(STEEL_316L, layers), 1)
    expectClose(strain + dissipated, work, 0.03)
    expect(artificial).toBe(0)
  })

  test('leaves little of that work to the hourglass control of four one-point bricks', async () => {
    const { strain, dissipated, artificial } = probesAt(await bent(STEEL_316L, 4, { formulation: 'reduced' }), 1)
    expectClose(strain + dissipated + artificial, work, 0.03)
    expect(artificial).toBeGreaterThan(0)
    expect(artificial).toBeLessThan(0.03 * work)
  })

  test('comes straight again if it is superelastic', async () => {
    const { dissipated, tip } = (await bent(INELASTIC_MATERIALS.nitinol, 3)).summary.probes
    expect(dissipated).toBeGreaterThan(0)
    expect(Math.abs(tip)).toBeLessThan(1e-9)
  })
})

test.each([0, 1, 2])('a membrane that is thin along axis %i is in plane stress', async (axis) => {
  const [across, along, free] = [0, 1, 2].map((k) => 'xyz'[(axis + k) % 3])
  const conditions = [
    ...rollers(`${across}Min`, `${along}Min`, `${free}Min`),
    { name: 'pull', type: 'displacement', on: `body.${along}Max`, [along]: 1 },
  ]
  const probes = [
    { name: 'force', type: 'reaction', on: `body.${along}Max`, component: along },
    { name: 'triaxiality', type: 'stress', on: 'all', component: 'triaxiality' },
  ]
  const mesh = { size: [1, 1, 1].with(axis, 0.01), divisions: [2, 2, 2].with(axis, 1) }
  const found = await probesOf(
    block({ ...RUBBER, kappa: 1e6 }, { conditions, probes }, mesh, { formulation: 'membrane' }),
  )
  expectClose(found.force, 0.01 * (2 - 1 / 4), 1e-5)
  expectClose(found.triaxiality, 1 / 3, 1e-6)
})

test.each([
  [STEEL, { cell: 'tet10' }, { formulation: 'incompatible-modes' }, 'is for hex8, quad4 elements, not tet10'],
  [STEEL, {}, { formulation: 'membrane' }, 'must be one element thick'],
  [STEEL, {}, { formulation: 'reduced', gaussPoints: [2, 2, 2] }, 'have their own'],
  [{ ...RUBBER, permittivity: 1 }, {}, { formulation: 'reduced' }, 'which is a dielectric'],
])('an element that does not fit is refused: %#', (material, mesh, section, message) => {
  expect(messagesOf(block(material, HELD, mesh, section))[0]).toContain(message)
})
