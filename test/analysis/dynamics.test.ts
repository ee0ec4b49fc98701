import { describe, expect, test } from 'vitest'
import { rollers, solved } from '../../solver/verification/models'
import { block, expectClose } from '../support/models'

const UNIT_SOLID = { type: 'linear-elastic', youngsModulus: 1, poissonsRatio: 0, density: 1 }
const CLAMP = { name: 'base', type: 'fixed', on: 'body.zMin' }
const TIP = [{ name: 'u', type: 'displacement', component: 'z', on: 'body.zMax' }]

describe('dynamics', () => {
  const bar = (conditions, step) =>
    block(
      UNIT_SOLID,
      {
        strain: 'small',
        conditions: [...rollers('xMin', 'yMin'), ...conditions],
        steps: [{ name: 'd', type: 'dynamic', ...step }],
        probes: TIP,
      },
      { size: [0.1, 0.1, 1], divisions: [1, 1, 20] },
    )

  test.each([0, 0.05])(
    'a confined, incompressible column takes a sudden pressure at once, with a damping of %f',
    async (numericalDamping) => {
      const draft = {
        conditions: [
          CLAMP,
          { name: 'tube', type: 'fixed', on: 'all', z: false },
          { name: 'push', type: 'pressure', on: 'body.zMax', value: 0.1 },
        ],
        steps: [
          { name: 'd', type: 'dynamic', loading: 'sudden', numericalDamping, increments: { type: 'fixed', count: 4 } },
        ],
        probes: [{ name: 'stress', type: 'stress', component: 'zz', on: 'body.zMin' }],
      }
      const rubber = { type: 'neo-hooke', mu: 1, volumetric: 'incompressible', density: 1 }
      const { history } = await solved(block(rubber, draft, { divisions: [1, 1, 2] }))
      expect(history.map(({ probes }) => probes.stress)).toEqual(Array(4).fill(expect.closeTo(-0.1, 6)))
    },
  )

  describe('with automatic increments, a spring and a mass', () => {
    // One brick with a lumped mass has ω² = 2, and an energy of half its squared amplitude.
    const PERIOD = Math.PI * Math.SQRT2
    const LATE = 98 * PERIOD
    const ENERGIES = ['kinetic', 'strain'].map((kind) => ({ name: kind, type: 'energy', kind }))
    const PULL = { name: 'pull', type: 'pressure', on: 'body.zMax', value: -1 }
    const ringing = (duration) => ({ name: 'ring', type: 'dynamic', mass: 'lumped', duration })
    const oneBrick = (draft) => block(UNIT_SOLID, draft, { divisions: [1, 1, 1] })

    test.each([
      ['a triangle', { amplitude: 'a' }, 4 / Math.PI],
      ['a box', { value: `-if(abs(t - ${LATE}) < ${PERIOD / 4}, 1, 0)` }, 2],
    ])('ring after %s of half a period that ends a long wait', async (_, pulse, amplitude) => {
      const draft = {
        strain: 'small',
        amplitudes: [{ name: 'a', type: 'table', points: [0, 1, 2].map((k) => [LATE + (k * PERIOD) / 4, k % 2]) }],
        conditions: [CLAMP, { ...PULL, ...pulse }],
        steps: [ringing(100 * PERIOD)],
        probes: ENERGIES,
      }
      const { probes } = (await solved(oneBrick(draft))).summary
      expectClose(Math.sqrt(2 * (probes.kinetic + probes.strain)), amplitude, 0.005)
    })

    test('follow a small vibration on top of a large displacement', async () => {
      const draft = {
        strain: 'small',
        conditions: [CLAMP, PULL, { ...PULL, name: 'tap', value: -0.002, steps: ['ring'] }],
        steps: [
          { name: 'preload', type: 'static' },
          { ...ringing(10.25 * PERIOD), loading: 'sudden' },
        ],
        probes: TIP,
      }
      const { history } = await solved(oneBrick(draft))
      const swing = history.filter(({ time }) => time > 1).map(({ probes }) => probes.u - 1)
      expectClose(Math.max(...swing.slice(-swing.length / 5)), 2 * 0.002, 0.01)
      expect(swing.length).toBeGreaterThan(10 * 35)
    })

    // With the consistent mass, ω² = 3, and the tip first moves back by half of the base's jump.
    test.each([
      ['at once', 0, {}, { loading: 'sudden' }],
      ['in a steep ramp', 0, { amplitude: 'early' }, {}],
      ['within a fixed increment', 0, { amplitude: 'early' }, { increments: { type: 'fixed', count: 200 } }],
      ['later', 1, { z: 'if(t > 1, 1, 0)' }, {}],
    ])('swing about a base that has jumped %s', async (_, when, jump, options) => {
      const draft = {
        strain: 'small',
        amplitudes: [{ name: 'early', type: 'table', points: [0, 1].map((k) => [1e-3 * k, k]) }],
        conditions: [{ name: 'base', type: 'displacement', on: 'body.zMin', x: 0, y: 0, z: 1, ...jump }],
        steps: [{ ...ringing(4), mass: 'consistent', ...options }],
        probes: TIP,
      }
      const { probes } = (await solved(oneBrick(draft))).summary
      expect(probes.u).toBeCloseTo(1 - 1.5 * Math.cos(Math.sqrt(3) * (4 - when)), 1)
    })

    test('take long increments at rest', async () => {
      const draft = { conditions: [CLAMP, PULL], steps: [{ name: 'preload', type: 'static' }, ringing(100)] }
      const rubber = { type: 'neo-hooke', mu: 2, kappa: 2000, density: 1 }
      expect((await solved(block(rubber, draft, { divisions: [2, 2, 2] }))).summary.increments).toBeLessThan(100)
    })
  })

  test('a sudden voltage throws a dielectric to the stretch at which its work is all stored', async () => {
    // With μ = ε = 1, (2λ² + λ⁻⁴ − 3) = V² (λ⁴ − 1) at rest.
    const stretch = 1.2
    const voltage = Math.sqrt((2 * stretch ** 2 + stretch ** -4 - 3) / (stretch ** 4 - 1))
    const draft = {
      conditions: [
        ...rollers('xMin', 'yMin', 'zMin'),
        { name: 'ground', type: 'ground', on: 'body.zMin' },
        { name: 'electrode', type: 'voltage', on: 'body.zMax', value: voltage },
      ],
      steps: [{ name: 'switch', type: 'dynamic', loading: 'sudden', duration: 4 }],
      probes: [{ name: 'u', type: 'displacement', component: 'x', on: 'body.xMax' }],
    }
    const elastomer = { type: 'neo-hooke', mu: 1, volumetric: 'incompressible', density: 1, permittivity: 1 }
    const { history } = await solved(block(elastomer, draft, { divisions: [1, 1, 1] }))
    expectClose(Math.max(...history.map(({ probes }) => probes.u)), stretch - 1, 2e-3)
  })

  test('a free body with an initial velocity falls on a parabola', async () => {
    const conditions = [
      { name: 'g', type: 'body-force', on: 'all', value: [0, 0, -3] },
      { name: 'v', type: 'initial-velocity', on: 'all', value: [0, 0, 2] },
    ]
    const { history } = await solved(bar(conditions, { loading: 'sudden', increments: { type: 'fixed', count: 4 } }))
    for (const { time, probes } of history) expect(probes.u).toBeCloseTo(2 * time - 1.5 * time ** 2, 9)
  })

  test('automatic increments follow a bar’s first mode', async () => {
    const conditions = [CLAMP, { name: 'v', type: 'initial-velocity', on: 'all', value: [0, 0, 'sin(pi * z / 2)'] }]
    const { history, summary } = await solved(bar(conditions, { duration: 12 }))
    for (const { time, probes } of history)
      expect(Math.abs((probes.u * Math.PI) / 2 - Math.sin((Math.PI * time) / 2))).toBeLessThan(0.04)
    expect(summary.increments).toBeLessThan(300)
  })

  test('a shaken base drives the steady response, and its reaction does not ring', async () => {
    const conditions = [
      { name: 'shake', type: 'displacement', on: 'body.zMin', z: 'sin(t)' },
      { name: 'v', type: 'initial-velocity', on: 'all', value: [0, 0, 'cos(1 - z) / cos(1)'] },
    ]
    const project = bar(conditions, { duration: 6, numericalDamping: 0, increments: { type: 'fixed', count: 150 } })
    project.probes = [...TIP, { name: 'force', type: 'reaction', component: 'z', on: 'body.zMin' }]
    for (const { time, probes } of (await solved(project)).history) {
      expect(Math.abs(probes.u - Math.sin(time) / Math.cos(1))).toBeLessThan(0.005)
      expect(Math.abs(100 * probes.force + Math.sin(time) * Math.tan(1))).toBeLessThan(0.01)
    }
  })
})
