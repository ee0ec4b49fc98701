import { describe, expect, test } from 'vitest'
import { prepare, solve } from '../../solver'
import { FORMULATIONS } from '../../solver/model/schema/sections'
import { oneBody, rollers } from '../../solver/verification/models'
import { twoBlocks } from '../../solver/verification/two-blocks'
import { expectClose, messagesOf } from '../support/models'

const { PI } = Math
const ELASTIC = { type: 'st-venant-kirchhoff', youngsModulus: 1e6, poissonsRatio: 0 }
const root = { name: 'root', type: 'fixed', on: 'body.xMin' }
const tip = (name, value, more = {}) => ({
  name,
  type: 'force',
  on: 'body.xMax',
  distribution: 'total',
  value,
  ...more,
})
const buckle = (count = 2, name = 'buckle') => ({ name, type: 'buckling', count })
const preload = { name: 'preload', type: 'static' }

/** A cantilever of 100 × 1 × 1. */
function column(conditions, { mesh = {}, section = {}, material = ELASTIC, ...more } = {}) {
  const recipe = { type: 'block', size: [100, 1, 1], divisions: [32, 1, 1], cell: 'hex20', ...mesh }
  return oneBody(recipe, material, { steps: [buckle()], conditions: [root, ...conditions], ...more }, section)
}
const EULER = (PI ** 2 * 1e6) / 12 / 200 ** 2
const push = tip('push', [-1, 0, 0])

async function summaryOf(project, options = {}) {
  const { summary } = await solve(project, options)
  expect(summary.failure).toBeUndefined()
  return summary
}
const factorsOf = async (project, options) => (await summaryOf(project, options)).bucklingFactors

describe.each(['small', 'finite'])('at %s strain', (strain) => {
  test("a square column has each of Euler's loads twice, and his shape", async () => {
    const { summary, modes, mesh, frame } = await solve(column([push], { strain, steps: [buckle(4)] }))
    expect(summary.warnings).toEqual([])
    ;[1, 1, 9, 9].forEach((n, k) => expectClose(summary.bucklingFactors[k], n * EULER, 3e-3))
    expect(modes.map(({ mode }) => mode.bucklingFactor)).toEqual(summary.bucklingFactors)
    const u = modes[0].points.displacement
    mesh.nodeIds.forEach((_, node) =>
      expect(Math.hypot(u[3 * node + 1], u[3 * node + 2])).toBeCloseTo(
        1 - Math.cos((PI * mesh.coordinates[3 * node]) / 200),
        2,
      ),
    )
    expect(frame.unknowns.every((value) => value === 0)).toBe(true)
  })

  test('a preload stays, and one past the limit is refused', async () => {
    const loaded = (share) =>
      column([tip('dead', [-share * EULER, 0, 0]), { ...push, steps: ['buckle'] }], {
        strain,
        steps: [preload, buckle()],
      })
    expectClose((await factorsOf(loaded(0.6)))[0], 0.4 * EULER, 2e-3)
    expectClose((await factorsOf(loaded(-2)))[0], 3 * EULER, 2e-3)
    expect((await solve(loaded(1.2))).summary.failure.cause).toMatch(/unstable already/)
  })

  test('a ring buckles at 3EI/R³ under a pressure that follows it, and at 4EI/R³ under one that does not', async () => {
    const ring = { type: 'curved-beam', radius: 100, angle: 90, width: 1, height: 1, hoopDivisions: 64, cell: 'hex20' }
    for (const [follower, multiple] of [
      [true, 3],
      [false, 4],
    ]) {
      const conditions = [
        ...rollers('start', 'end', 'zMin', 'zMax'),
        { name: 'p', type: 'pressure', on: 'body.outer', value: 1, follower },
      ]
      const { bucklingFactors, warnings } = await summaryOf(
        oneBody(ring, ELASTIC, { strain, conditions, steps: [buckle(1)] }),
      )
      // The theory of thin rings holds to the thickness over the radius.
      expectClose(bucklingFactors[0], multiple / 12, 0.01)
      expect(warnings).toEqual([])
    }
  })

  test("a deep cantilever tips over at Prandtl's load, either way, though the load bends it", async () => {
    const mesh = { size: [400, 1, 20], divisions: [50, 1, 2] }
    const torsion = 0.5e6 * (20 / 3) * (1 - 0.63 / 20)
    const prandtl = (4.013 * Math.sqrt(((1e6 * 20) / 12) * torsion)) / 400 ** 2
    const { bucklingFactors, warnings } = await summaryOf(column([tip('down', [0, 0, -1])], { strain, mesh }))
    // The clamp also keeps the root from warping.
    expectClose(bucklingFactors[0], prandtl, 0.04)
    expectClose(bucklingFactors[1], -bucklingFactors[0], 1e-5)
    expect(warnings).toEqual([expect.stringMatching(/reversed loads. As given, they first buckle it at/)])
  })
})

test('a simply supported square plate has k = 4 and 6.25, on threads too', async () => {
  const mesh = { type: 'block', size: [200, 200, 1], divisions: [10, 10, 1], cell: 'hex27' }
  const sides = ['xMin', 'xMax', 'yMin', 'yMax']
  const edges = sides.map((side) => ({ name: side, type: 'displacement', on: side, z: 0 }))
  const selections = [0, 200].map((x) => ({ name: `at${x}`, type: 'nearest', entity: 'nodes', point: [x, 100, 0.5] }))
  for (const side of sides)
    selections.push({
      name: side,
      type: 'plane',
      entity: 'nodes',
      point: [0, 0, 0.5],
      normal: [0, 0, 1],
      within: `body.${side}`,
    })
  const conditions = [
    ...edges,
    { name: 'a', type: 'displacement', on: 'at0', x: 0, y: 0 },
    { name: 'b', type: 'displacement', on: 'at200', y: 0 },
    { name: 'left', type: 'traction', on: 'body.xMin', value: [1, 0, 0] },
    { name: 'right', type: 'traction', on: 'body.xMax', value: [-1, 0, 0] },
  ]
  const plate = oneBody(mesh, { ...ELASTIC, poissonsRatio: 0.3 }, { selections, conditions, steps: [buckle()] })
  const unit = (PI ** 2 * 1e6) / (12 * 0.91) / 200 ** 2
  const factors = await factorsOf(plate, { threads: 2 })
  expectClose(factors[0], 4 * unit, 0.01)
  expectClose(factors[1], 6.25 * unit, 0.03)
})

// An element that locks has its own bending stiffness, which its deflection under a side load shows.
test.each(Object.keys(FORMULATIONS))("%s elements give Euler's load for their own stiffness", async (formulation) => {
  const probes = [{ name: 'w', type: 'field', field: 'displacement', component: 'z', on: 'body.xMax', reduce: 'mean' }]
  const conditions = [
    { ...push, steps: ['buckle'] },
    tip('side', [0, 0, 1e-4], { steps: ['bend'] }),
    ...rollers('yMin', 'yMax'),
  ]
  const steps = [buckle(1), { name: 'bend', type: 'static', increments: { type: 'fixed', count: 1 } }]
  const materials = [
    { type: 'neo-hooke', mu: 1e6, kappa: 5e6 },
    { ...ELASTIC, type: 'linear-elastic', poissonsRatio: 0.3 },
  ]
  const projects = ['small', 'finite'].map((strain) =>
    ['hex8', 'hex20', 'tet10', 'tet4', 'hex27']
      .flatMap((cell) => materials.map((material) => [cell, material]))
      .map(([cell, material]) =>
        column(conditions, {
          strain,
          steps,
          probes,
          material,
          section: { formulation },
          mesh: { cell, size: [40, 1, 1], divisions: [32, 1, 1] },
        }),
      )
      .find((project) => prepare(project).plan),
  )
  expect(projects.some(Boolean)).toBe(true)
  for (const project of projects.filter(Boolean)) {
    const {
      bucklingFactors,
      probes: { w },
    } = await summaryOf(project)
    const stiffness = (1e-4 * 40 ** 3) / (3 * w)
    expectClose(bucklingFactors[0], (PI ** 2 * stiffness) / 80 ** 2, 0.015)
  }
})

test('incompressible rubber, a 2D strip and elastic steel buckle at their loads', async () => {
  const rubber = {
    material: { type: 'neo-hooke', mu: 1e6 / 3, volumetric: 'incompressible' },
    mesh: { divisions: [50, 1, 1], cell: 'hex27' },
  }
  expectClose((await factorsOf(column([push], rubber)))[0], EULER, 0.02)
  const strip = { mesh: { cell: 'quad8' }, section: { plane: 'stress' }, material: { ...ELASTIC, poissonsRatio: 0.3 } }
  expectClose((await factorsOf(column([push], strip)))[0], EULER, 0.01)
  const material = { ...ELASTIC, type: 'plastic', yieldStress: 1, hardeningModulus: 1e3 }
  const { bucklingFactors, warnings } = await summaryOf(column([push], { material }))
  expectClose(bucklingFactors[0], EULER, 1e-3)
  expect(warnings).toEqual([expect.stringMatching(/elastic buckling/)])
})

test('a displacement is scaled, and the size of a load does not matter', async () => {
  const shorten = { name: 'shorten', type: 'displacement', on: 'body.xMax', x: -1 }
  expectClose((await factorsOf(column([shorten])))[0], (4 * EULER * 100) / 1e6, 2e-3)
  for (const size of [1e-12, 1e12])
    expectClose((await factorsOf(column([tip('push', [-size, 0, 0])])))[0] * size, EULER, 1e-3)
})

test('a pull gives negative factors, and says so', async () => {
  const { bucklingFactors, warnings } = await summaryOf(column([tip('pull', [1, 0, 0])]))
  expectClose(bucklingFactors[0], -EULER, 1e-3)
  expect(warnings).toEqual([expect.stringMatching(/do not buckle it up to/)])
})

test('four like columns have their first factor eight times', async () => {
  const project = column([push], { steps: [buckle(9)] })
  project.parts[0].operations = [{ type: 'linear-pattern', count: 4, step: [0, 3, 0] }]
  const factors = await factorsOf(project)
  factors.forEach((factor, k) => expectClose(factor, 4 * EULER * (k < 8 ? 1 : 9), 3e-3))
})

test('a column in two halves buckles as one if they are tied, or pressed together with friction', async () => {
  const half = { size: [50, 1, 1], divisions: [16, 1, 1], cell: 'hex20' }
  const joined = (joint) => {
    const conditions = [
      { ...root, on: 'lower.xMin' },
      { name: 'joint', on: 'upper.xMin', against: 'lower.xMax', ...joint },
      { ...push, name: 'dead', on: 'upper.xMax' },
      { ...push, on: 'upper.xMax', steps: ['buckle'] },
    ]
    return twoBlocks(half, { ...half, origin: [50, 0, 0] }, ELASTIC, {
      strain: 'small',
      conditions,
      steps: [preload, buckle(1)],
    })
  }
  for (const joint of [{ type: 'tie' }, { type: 'contact', friction: 1 }])
    expectClose((await factorsOf(joined(joint)))[0], EULER - 1, 0.005)
})

test('later steps start from the state before it', async () => {
  const probes = [{ name: 'u', type: 'field', field: 'displacement', component: 'x', on: 'body.xMax', reduce: 'mean' }]
  const steps = [buckle(1), { name: 'load', type: 'static', increments: { type: 'fixed', count: 2 } }]
  const { history } = await solve(
    column([push, tip('trial', [-5, 0, 0], { steps: ['buckle'] })], { strain: 'small', steps, probes }),
  )
  history.forEach(({ probes: { u } }, k) => expectClose(u, (-1e-4 * (k + 1)) / 2, 1e-8))
  expect(history.length).toBe(2)
})

test('doubtful models are warned of, and senseless ones refused', async () => {
  const { warnings } = await summaryOf(column([{ name: 'p', type: 'pressure', on: 'body.xMax', value: 1 }]))
  expect(warnings).toContainEqual(expect.stringMatching(/unsymmetric part/))
  expect((await summaryOf(column([push], { mesh: { size: [1, 1, 1], divisions: [2, 1, 1] } }))).warnings).toEqual([
    expect.stringMatching(/too much for a linear estimate/),
  ])
  const steps = [preload, buckle()]
  expect(messagesOf(column([push], { steps }))).toEqual([expect.stringMatching(/nothing to scale/)])
  expect(messagesOf(column([{ ...push, steps: ['preload'] }], { steps }), 'warning')).toEqual([
    expect.stringMatching(/scale its removal/),
  ])
  const prop = { name: 'prop', type: 'fixed', on: 'body.xMax', steps: ['preload'] }
  expect(messagesOf(column([prop], { steps }))).toEqual([expect.stringMatching(/"prop" ends here/)])
  expect(messagesOf({ ...column([]), conditions: [push] })).toEqual([expect.stringMatching(/rigid body/)])
  expect((await solve(column([{ ...push, on: 'body.xMin' }]))).summary.failure.cause).toMatch(/move nothing/)
})
