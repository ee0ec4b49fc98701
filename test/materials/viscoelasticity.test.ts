import { describe, expect, test } from 'vitest'
import { rollers, solved } from '../../solver/verification/models'
import { block, expectClose } from '../support/models'

const ONE_CELL = { divisions: [1, 1, 1] }

describe.each(['small', 'finite'])('a standard linear solid, at %s strain and with automatic increments', (strain) => {
  const solid = {
    type: 'linear-elastic',
    youngsModulus: 2,
    poissonsRatio: 0,
    branches: [{ mu: 4, kappa: 8 / 3, relaxationTime: 0.5 }],
  }
  const run = (condition, duration) =>
    solved(
      block(
        solid,
        {
          strain,
          conditions: [...rollers('xMin', 'yMin', 'zMin'), { name: 'c', on: 'body.zMax', ...condition }],
          steps: [{ name: 's', type: 'static', duration, loading: 'sudden' }],
          probes: [
            { name: 'u', type: 'displacement', component: 'z', on: 'body.zMax' },
            { name: 'stress', type: 'stress', component: 'zz', on: 'all' },
            { name: 'lost', type: 'energy', kind: 'dissipated' },
          ],
        },
        ONE_CELL,
      ),
    )

  test('relaxes', async () => {
    const { history } = await run({ type: 'displacement', z: 1e-4 }, 5)
    for (const { time, probes } of history) expectClose(probes.stress, 1e-4 * (2 + 8 * Math.exp(-time / 0.5)), 0.015)
    expectClose(history.at(-1).probes.lost, (8 * 1e-8) / 2, 0.03)
  })

  test('creeps', async () => {
    const { history } = await run({ type: 'traction', value: [0, 0, 1e-4] }, 10)
    for (const { time, probes } of history) expectClose(probes.u, 1e-4 * (1 / 2 - 0.4 * Math.exp(-time / 2.5)), 0.015)
  })
})

test('a large stretch converges at second order to the flow rule integrated apart', async () => {
  // At constant volume the elastic strain obeys ė = λ̇/λ − (exp(2e) − exp(−e))/(3τ).
  let elastic = 0
  const rate = (t, e) => 1 / (1 + t) - (Math.exp(2 * e) - Math.exp(-e)) / 3 / 0.7
  for (let k = 0, h = 1e-4; k < 1e4; k++) elastic += h * rate((k + 0.5) * h, elastic + (h / 2) * rate(k * h, elastic))
  const exact = 3.5 + 2 * (Math.exp(2 * elastic) - Math.exp(-elastic))
  const errorWith = async (count) => {
    const { summary } = await solved(
      block(
        { type: 'neo-hooke', mu: 1, kappa: 1e8, branches: [{ mu: 2, relaxationTime: 0.7 }] },
        {
          conditions: [...rollers('xMin', 'yMin', 'zMin'), { name: 'c', type: 'displacement', on: 'body.zMax', z: 1 }],
          steps: [{ name: 's', type: 'static', increments: { type: 'fixed', count } }],
          probes: [{ name: 'stress', type: 'stress', component: 'zz', on: 'all' }],
        },
        ONE_CELL,
      ),
    )
    return Math.abs(summary.probes.stress - exact)
  }
  const [coarse, fine] = [await errorWith(8), await errorWith(16)]
  expect(fine / exact).toBeLessThan(1e-3)
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8)
})

test('a branch that relaxes in one long increment loses the energy that it held', async () => {
  const rubber = { type: 'neo-hooke', mu: 1, volumetric: 'incompressible', branches: [{ mu: 3, relaxationTime: 1 }] }
  const draft = {
    conditions: [...rollers('xMin', 'yMin', 'zMin'), { name: 'c', type: 'displacement', on: 'body.zMax', z: 1 }],
    steps: [
      { name: 'stretch', type: 'static', duration: 1e-6 },
      { name: 'wait', type: 'equilibrium' },
    ],
    probes: [{ name: 'lost', type: 'energy', kind: 'dissipated' }],
  }
  const { summary } = await solved(block(rubber, draft, ONE_CELL))
  expectClose(summary.probes.lost, (3 / 2) * (2 ** 2 + 2 / 2 - 3), 1e-4)
})
