import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { solve, withParameters } from '../../solver'
import { fixedIncrements, probesOf, rollers, solved } from '../../solver/verification/models'
import { example } from '../support/cli'
import { block, expectClose, RUBBER, STEEL } from '../support/models'

function coarseArtery(values = {}) {
  const project = withParameters(JSON.parse(readFileSync(example('artery-inflation'), 'utf8')), values)
  Object.assign(project.parts[0].mesh, { hoopDivisions: 6, axialDivisions: 1 })
  return project
}

const CLAMP = { name: 'base', type: 'fixed', on: 'body.zMin' }

describe('Newton’s method', () => {
  test('takes the same path in Pa and m as in MPa and mm', async () => {
    const small = await solved(coarseArtery())
    const si = await solved(
      coarseArtery({ innerRadius: 6e-4, outerRadius: 9e-4, mu: 3e4, kappa: 1e6, k1: 1e6, pressure: 1e5 }),
    )
    expect([si.summary.increments, si.summary.iterations]).toEqual([small.summary.increments, small.summary.iterations])
    expectClose(1e3 * si.summary.probes.innerDisplacement, small.summary.probes.innerDisplacement, 1e-9)
    expectClose(1e-6 * si.summary.probes.largestHoopStress, small.summary.probes.largestHoopStress, 1e-8)
  })

  test('gives the same answer on any number of threads', async () => {
    const [inline, threaded] = [await solve(coarseArtery()), await solve(coarseArtery(), { threads: 3 })]
    for (const name of ['displacement', 'stress', 'reaction']) {
      threaded.frame.points[name].forEach((value, k) => expect(value).toBeCloseTo(inline.frame.points[name][k], 10))
    }
  })

  test('converges quadratically with follower pressure on a free surface', async () => {
    const residuals = []
    const conditions = [CLAMP, { name: 'p', type: 'pressure', on: 'body.xMin', value: 0.15 }]
    const onEvent = (event) => event.type === 'iteration' && residuals.push(event.residual)
    await solve(block(RUBBER, { conditions, ...fixedIncrements(1), solver: { tolerance: 1e-12 } }), { onEvent })
    const near = residuals.findIndex((residual) => residual < 1e-3)
    expect(residuals[near + 1]).toBeLessThan(30 * residuals[near] ** 2)
  })

  test('solves a linear model in one iteration', async () => {
    const conditions = [CLAMP, { name: 'f', type: 'force', on: 'body.zMax', value: [1, 0, 0] }]
    expect(
      (await solved(block(STEEL, { strain: 'small', conditions, ...fixedIncrements(1) }))).summary.iterations,
    ).toBe(1)
  })

  test.each([1e-12, 1e-6])('resolves a strain of %s at finite strain', async (strain) => {
    const conditions = [
      ...rollers('xMin', 'yMin', 'zMin'),
      { name: 'p', type: 'pressure', on: 'body.zMax', value: -2e5 * strain },
    ]
    const probes = [{ name: 'u', type: 'displacement', component: 'z', on: 'body.zMax' }]
    expectClose((await probesOf(block(STEEL, { conditions, probes }))).u, strain, 1e-5)
  })

  test('bends a cantilever 300 times as long as it is thick into the elastica', async () => {
    // Bisshopp and Drucker (1945): at PL²/EI = 2 the tip drops 0.49346 L and draws in 0.16064 L.
    const conditions = [CLAMP, { name: 'f', type: 'force', on: 'body.zMax', value: [(2 * 2e5) / 12 / 300 ** 2, 0, 0] }]
    const probes = ['x', 'z'].map((component) => ({
      name: component,
      type: 'displacement',
      component,
      on: 'body.zMax',
    }))
    const mesh = { size: [1, 1, 300], divisions: [1, 1, 30], cell: 'hex20' }
    const { x, z } = await probesOf(
      block({ ...STEEL, poissonsRatio: 0 }, { conditions, probes }, mesh, { gaussPoints: [3, 3, 2] }),
    )
    expectClose(x, 0.49346 * 300, 1e-3)
    expectClose(z, -0.16064 * 300, 1e-3)
  })

  test('does not depend on the distance from the origin', async () => {
    const draft = {
      conditions: [CLAMP, { name: 'p', type: 'pressure', on: 'body.xMin', value: 0.1 }],
      probes: [{ name: 'u', type: 'displacement', on: 'body.zMax' }],
    }
    expectClose(
      (await probesOf(block(RUBBER, draft, { origin: [1e6, -1e6, 1e5] }))).u,
      (await probesOf(block(RUBBER, draft))).u,
      1e-7,
    )
  })

  test('cuts back into stiffening fibres and gets there', async () => {
    const stiff = { pressure: 2, k2: 60, k1: 0.001 }
    const rushed = coarseArtery(stiff)
    rushed.steps[0].increments = { type: 'automatic', initial: 1, maximum: 1 }
    expectClose(
      (await probesOf(rushed)).innerDisplacement,
      (await probesOf(coarseArtery(stiff))).innerDisplacement,
      1e-6,
    )
  })
})

describe.each(['hex8', 'hex20', 'tet4', 'tet10'])(
  'the line search, where only the volume of %s is unbalanced',
  (cell) => {
    const stress = { name: 'stress', type: 'stress', component: 'zz', on: 'all' }
    const stressUnder = async (material, condition) => {
      const conditions = [...rollers('xMin', 'yMin', 'zMin'), { name: 'top', on: 'body.zMax', ...condition }]
      const { summary } = await solved(block(material, { conditions, probes: [stress] }, { cell }))
      expect(summary.increments).toBeLessThan(12)
      return summary.probes.stress
    }

    test('lets steel be pulled', async () => {
      const steel = { ...STEEL, type: 'plastic', yieldStress: 300, hardeningModulus: 2000 }
      const kirchhoff = (300 + 2000 * Math.log(1.5)) / (1 + 2000 / 200_000)
      const value = await stressUnder(steel, { type: 'displacement', z: 0.5 })
      expectClose(value, kirchhoff / Math.exp((0.4 * kirchhoff) / 200_000), 1e-4)
    })

    test('lets rubber be pressed by a smooth plate', async () => {
      const plate = {
        type: 'rigid-plane',
        point: [0, 0, 1],
        normal: [0, 0, -1],
        movement: [0, 0, -0.3],
        stiffness: 1e4,
      }
      const value = await stressUnder({ type: 'neo-hooke', mu: 1, volumetric: 'incompressible' }, plate)
      expectClose(value, 0.7 ** 2 - 1 / 0.7, 1e-3)
    })
  },
)

describe('a run that fails', () => {
  test('stops at the limit pressure of a rubber tube, and keeps its frames', async () => {
    // An incompressible neo-Hookean tube in plane strain bursts as the pressure nears μ ln(b/a).
    const limit = 0.03 * Math.log(1.5)
    const { summary, history } = await solve(coarseArtery({ k1: 0, kappa: 1e4, pressure: 2 * limit }))
    expect(summary.status).toBe('failed')
    expect(history.length).toBe(summary.increments)
    expectClose(summary.failure.time, 0.5, 0.02)
    expect(summary.failure.remedy).not.toBe('')
  })

  test('names the elements that turn inside out', async () => {
    const conditions = [CLAMP, { name: 'crush', type: 'displacement', on: 'body.zMax', x: 0, y: 0, z: -1.5 }]
    const { summary } = await solve(block(RUBBER, { conditions, ...fixedIncrements(3) }, { divisions: [1, 1, 1] }))
    expect(summary).toMatchObject({ status: 'failed', increments: 1, failure: { elements: [1] } })
    expect(summary.failure.cause).toMatch(/inside out/)
  })

  test('names a load that is not a number', async () => {
    const conditions = [CLAMP, { name: 'odd', type: 'pressure', on: 'body.zMax', value: '0.01 * sqrt(0.5 - t)' }]
    expect((await solve(block(RUBBER, { conditions }))).summary.failure.cause).toMatch(/"odd" is not a finite number/)
  })

  test('finds a part that hangs on one edge', async () => {
    const cube = [
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0],
      [0, 1, 0],
      [0, 0, 1],
      [1, 0, 1],
      [1, 1, 1],
      [0, 1, 1],
    ]
    const mesh = {
      type: 'explicit',
      nodeIds: Array.from({ length: 16 }, (_, k) => k + 1),
      coordinates: [...cube, ...cube.map(([x, y, z]) => [x + 1, y, z + 1])].flat(),
      cells: [{ type: 'hex8', ids: [1, 2], nodes: [1, 2, 3, 4, 5, 6, 7, 8, 6, 10, 11, 7, 13, 14, 15, 16] }],
    }
    const project = block(STEEL, {
      selections: [{ name: 'base', type: 'ids', ids: [1, 2, 3, 4] }],
      conditions: [
        { name: 'base', type: 'fixed', on: 'base' },
        { name: 'weight', type: 'body-force', on: 'all', value: [0, 0, -1] },
      ],
    })
    const { summary } = await solve({ ...project, parts: [{ name: 'body', mesh }] })
    expect(summary.failure.cause).toMatch(/no stiffness against some motion of node 1\d/)
  })

  test.each([undefined, 2])('can be cancelled (threads: %s)', async (threads) => {
    const cancellation = new AbortController()
    const onEvent = (event) => event.type === 'increment' && event.increment === 2 && cancellation.abort()
    const { summary } = await solve(coarseArtery(), { threads, signal: cancellation.signal, onEvent })
    expect(summary).toMatchObject({ status: 'cancelled', increments: 2 })
  })
})

describe('the start of an increment', () => {
  const sheared = (predictor) =>
    solved(
      block(RUBBER, {
        conditions: [CLAMP, { name: 'u', type: 'displacement', on: 'body.zMax', x: 0.3, y: 0, z: 0.5 }],
        ...fixedIncrements(10),
        solver: { predictor },
      }),
    )

  test('by extrapolation saves iterations, and changes no result', async () => {
    const [guessed, plain] = [await sheared('extrapolation'), await sheared('tangent')]
    expect(guessed.summary.iterations).toBeLessThan(plain.summary.iterations)
    guessed.frame.points.displacement.forEach((u, k) => expect(u).toBeCloseTo(plain.frame.points.displacement[k], 7))
  })

  // The film has a second equilibrium, mirrored in x and in y, whose volume is positive too.
  test.each([5, 5.5, 6, 6.5])('does not leap to the mirror image of a film stretched %s times', async (prestretch) => {
    const project = withParameters(JSON.parse(readFileSync(example('dielectric-film'), 'utf8')), { prestretch })
    project.steps.pop()
    project.conditions.find(({ name }) => name === 'electrode').steps = []
    expectClose((await solved(project)).summary.probes.stretch, prestretch, 1e-4)
  })
})
