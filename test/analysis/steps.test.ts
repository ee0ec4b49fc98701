import { describe, expect, test } from 'vitest'
import { Results, solveToFolder } from '../../solver'
import { curveOf, turningPoints } from '../../solver/verification/dielectrics'
import { oneBody, rollers, solved } from '../../solver/verification/models'
import { scratchFolder } from '../support/cli'
import { block, expectClose, messagesOf } from '../support/models'

const UNIT_SOLID = { type: 'linear-elastic', youngsModulus: 1, poissonsRatio: 0, density: 1 }
const CLAMP = { name: 'base', type: 'fixed', on: 'body.zMin' }
const TIP = [{ name: 'u', type: 'displacement', component: 'z', on: 'body.zMax' }]
const column = (draft, length = 40) =>
  block(UNIT_SOLID, draft, { size: [1, 1, length], divisions: [1, 1, 12], cell: 'hex20' })

describe('modes', () => {
  const bending = (root) => root ** 2 / (2 * Math.PI * 1600 * Math.sqrt(12))

  test.each(['consistent', 'lumped'])(
    'a square cantilever has its bending modes in pairs, with %s mass',
    async (mass) => {
      const { summary, modes } = await solved(
        column({ conditions: [CLAMP], steps: [{ name: 'm', type: 'modes', count: 4, mass }] }),
      )
      ;[1.8751, 1.8751, 4.6941, 4.6941].forEach((root, k) => expectClose(summary.frequencies[k], bending(root), 0.01))
      expectClose(Math.max(...modes[0].points.displacement.map(Math.abs)), 1, 0.3)
    },
  )

  test('a free bar has six rigid modes first', async () => {
    const { frequencies, warnings } = (await solved(column({ steps: [{ name: 'm', type: 'modes', count: 8 }] })))
      .summary
    for (const frequency of frequencies.slice(0, 6)) expect(Math.abs(frequency)).toBeLessThan(1e-3 * frequencies[6])
    for (const frequency of frequencies.slice(6)) expectClose(frequency, bending(4.73), 0.01)
    expect(warnings).toEqual([])
  })

  describe('beside modes of almost no frequency', () => {
    // One brick with ν = 0 twists at ω² = 12 G/ρ and stretches at ω² = 12 E/ρ.
    const ELASTIC = [6, 6, 12, 12, 12, 12].map((square) => expect.closeTo(Math.sqrt(square) / (2 * Math.PI), 6))
    const cube = (count, draft = {}, divisions = [1, 1, 1]) =>
      block(UNIT_SOLID, { steps: [{ name: 'm', type: 'modes', count }], ...draft }, { divisions, size: divisions })

    test.each([3, 6, 12])('a free brick has its first %i', async (count) => {
      const { frequencies, warnings } = (await solved(cube(count))).summary
      expect(frequencies).toEqual([...Array(6).fill(expect.closeTo(0, 6)), ...ELASTIC].slice(0, count))
      expect(warnings).toEqual([])
    })

    test('a brick that hangs on another by one edge swings freely', async () => {
      const corners = [0, 1].flatMap((z) => [0, 0, z, 1, 0, z, 1, 1, z, 0, 1, z])
      const coordinates = [...corners, ...corners.map((value, k) => value + +(k % 3 !== 1))]
      const cells = [{ type: 'hex8', ids: [1, 2], nodes: [1, 2, 3, 4, 5, 6, 7, 8, 6, 10, 11, 7, 13, 14, 15, 16] }]
      const nodeIds = Array.from({ length: 16 }, (_, k) => k + 1)
      const { frequencies } = (
        await solved({
          ...cube(2, { conditions: [{ ...CLAMP, on: 'floor' }] }),
          parts: [{ name: 'body', mesh: { type: 'explicit', nodeIds, coordinates, cells } }],
          selections: [{ name: 'floor', type: 'ids', entity: 'nodes', ids: [1, 2, 3, 4] }],
        })
      ).summary
      expect(frequencies[0]).toBe(0)
      expect(frequencies[1]).toBeGreaterThan(0.01)
    })

    test('a brick on a very soft pad bounces, and rings as a free one', async () => {
      const project = cube(12, { conditions: [CLAMP] }, [1, 1, 2])
      project.selections = [1, 2].map((id) => ({ name: `cell ${id}`, type: 'ids', entity: 'elements', ids: [id] }))
      project.materials.push({ ...UNIT_SOLID, name: 'soft', youngsModulus: 1e-9, density: 1e-12 })
      project.sections = [
        { name: 'pad', on: 'cell 1', material: 'soft' },
        { ...project.sections[0], on: 'cell 2' },
      ]
      const { frequencies } = (await solved(project)).summary
      expect(frequencies.slice(6)).toEqual(ELASTIC)
      expect(frequencies.map((f) => (2 * Math.PI * f) / Math.sqrt(1e-9))).toContainEqual(expect.closeTo(1, 3))
    })
  })

  test('all modes of one cell are found, and their squares sum to the trace of M⁻¹K', async () => {
    const steps = [{ name: 'm', type: 'modes', count: 20, mass: 'lumped' }]
    const { frequencies, warnings } = (
      await solved(block(UNIT_SOLID, { conditions: [CLAMP], steps }, { divisions: [1, 1, 1] }))
    ).summary
    expectClose(
      frequencies.reduce((sum, f) => sum + (2 * Math.PI * f) ** 2, 0),
      (12 * (2 / 9)) / (1 / 8),
      1e-8,
    )
    expect(warnings).toEqual([expect.stringMatching(/only 12 modes/)])
  })

  test('a mode’s stress goes with its shape', async () => {
    const conditions = [CLAMP, { name: 'axial', type: 'fixed', on: 'all', z: false }]
    const { modes } = await solved(column({ conditions, steps: [{ name: 'm', type: 'modes', count: 1 }] }))
    expectClose(Math.max(...modes[0].points.stress), Math.PI / 80, 0.005)
  })
})

test('a column is reported unstable at Euler’s load, and has a negative frequency beyond it', async () => {
  const euler = Math.PI ** 2 / 12 / 80 ** 2
  const conditions = [CLAMP, { name: 'f', type: 'force', on: 'body.zMax', value: [0, 0, -1.25 * euler] }]
  const { summary } = await solved(
    column({
      conditions,
      steps: [
        { name: 's', type: 'static' },
        { name: 'm', type: 'modes', count: 3 },
      ],
    }),
  )
  expect(summary.instabilities).toMatchObject([{ kind: 'bifurcation' }])
  expectClose(summary.instabilities[0].time, 0.8, 0.005)
  expect(summary.frequencies.map(Math.sign)).toEqual([-1, -1, 1])
})

describe('a peak of the load within a step', () => {
  // A strain of 0.01 leaves (0.01 − yield stress / E) of plastic strain, and the way back is elastic.
  const METAL = { type: 'plastic', youngsModulus: 100, poissonsRatio: 0.3, yieldStress: 0.8 }
  const pulled = (pull, increments, amplitudes = []) =>
    block(METAL, {
      strain: 'small',
      amplitudes,
      conditions: [
        ...rollers('xMin', 'yMin', 'zMin'),
        { name: 'pull', type: 'displacement', on: 'body.zMax', ...pull },
      ],
      steps: [{ name: 's', type: 'static', increments }],
      probes: [{ name: 'stress', type: 'stress', component: 'zz', on: 'all' }],
    })
  const BUMP = 'exp(-((t - 0.637) / 0.003)^2)'
  const SPIKE = [0.63, 0.637, 0.64].map((time, k) => [time, k % 2])

  describe.each([
    ['a value', { z: `0.01 * z * ${BUMP}` }],
    ['a jump', { z: 'if(abs(t - 0.637) < 0.0004, 0.01, 0)' }],
    ['an expression', { z: 0.01, amplitude: 'a' }, [{ name: 'a', type: 'expression', value: BUMP }]],
    ['a table', { z: 0.01, amplitude: 'a' }, [{ name: 'a', type: 'table', points: SPIKE }]],
  ])('of %s', (_, pull, amplitudes) => {
    test('is met by automatic increments', async () => {
      const { probes } = (await solved(pulled(pull, { type: 'automatic' }, amplitudes))).summary
      expect(probes.stress).toBeCloseTo(-0.2, 6)
    })

    test('has a warning if fixed ones miss it', async () => {
      const { warnings } = (await solved(pulled(pull, { type: 'fixed', count: 10 }, amplitudes))).summary
      expect(warnings).toEqual([expect.stringMatching(/step over a peak of "pull" at the time 0.63[67]/)])
    })
  })

  test('needs no warning with nine increments to a period', async () => {
    const { warnings } = (await solved(pulled({ z: '0.001 * sin(4 * pi * t)' }, { type: 'fixed', count: 18 }))).summary
    expect(warnings).toEqual([])
  })
})

describe('arc length', () => {
  test('a rubber balloon passes its peak of pressure, and its volume is right', async () => {
    const tube = {
      type: 'tube',
      innerRadius: 1,
      length: 1,
      angle: 6,
      layers: [{ name: 'w', thickness: 0.002, divisions: 1 }],
      hoopDivisions: 1,
      axialDivisions: 1,
      cell: 'hex20',
    }
    const project = oneBody(
      tube,
      { type: 'ogden', terms: [{ mu: 1, alpha: 1 }], kappa: 1e5 },
      {
        conditions: [
          ...rollers('start', 'end', 'zMin', 'zMax'),
          { name: 'p', type: 'pressure', on: 'body.inner', value: 0.002 },
        ],
        steps: [{ name: 'a', type: 'arc-length', until: { probe: 'u', reaches: 2 } }],
        probes: [
          { name: 'u', type: 'displacement', component: 'radial', on: 'body.inner' },
          { name: 'load', type: 'load-factor' },
          { name: 'volume', type: 'enclosed-volume', on: 'body.inner' },
        ],
      },
    )
    const { summary } = await solved(project)
    // p R/(μ H) = (λ − 1/λ)/λ², which peaks at λ = √3.
    expect(summary.instabilities[0].kind).toBe('limit')
    expectClose(summary.instabilities[0].loadFactor, 2 / 3 ** 1.5, 2e-3)
    expectClose(summary.probes.volume, (Math.PI / 60) * (1 + summary.probes.u) ** 2, 1e-5)
  })

  /** A softening cell (St Venant–Kirchhoff in compression) under a long soft spring: the end snaps back. */
  const snapBack = (steps, more = []) =>
    block(
      {},
      {
        materials: [
          { name: 'cell', type: 'st-venant-kirchhoff', youngsModulus: 1, poissonsRatio: 0 },
          { name: 'spring', type: 'linear-elastic', youngsModulus: 1, poissonsRatio: 0 },
        ],
        selections: ['cell', 'spring'].map((name, k) => ({
          name,
          type: 'nearest',
          entity: 'elements',
          point: [0, 0, 30 * k],
        })),
        sections: ['cell', 'spring'].map((name) => ({ name, on: name, material: name })),
        conditions: [
          CLAMP,
          { name: 'guide', type: 'fixed', on: 'all', z: false },
          { name: 'flat', type: 'equal-displacement', on: 'middle', z: true },
          { name: 'push', type: 'displacement', on: 'body.zMax', z: -1 },
          ...more,
        ],
        steps,
        probes: [
          ...TIP,
          { name: 'crush', type: 'displacement', component: 'z', at: [0, 0, 1] },
          { name: 'force', type: 'reaction', component: 'z', on: 'body.zMax' },
        ],
      },
      { size: [1, 1, 31], divisions: [1, 1, 2], grading: [1, 1, 30] },
    )

  const withMiddle = (project) => ({
    ...project,
    selections: [
      ...project.selections,
      { name: 'middle', type: 'plane', point: [0, 0, 1], normal: [0, 0, 1], entity: 'nodes' },
    ],
  })

  test('follows a snap-back under displacement control, and a later step holds the end where it stopped', async () => {
    const solution = await solved(
      withMiddle(
        snapBack([
          { name: 'a', type: 'arc-length', until: { probe: 'crush', reaches: -0.85 } },
          { name: 'b', type: 'static' },
        ]),
      ),
    )
    for (const { probes } of solution.history)
      expectClose(probes.force, ((1 + probes.crush) * ((1 + probes.crush) ** 2 - 1)) / 2, 1e-6)
    const [[crush]] = turningPoints(curveOf(solution, 'crush', 'u', 'a'))
    expect(crush).toBeLessThan(1 / Math.sqrt(3) - 1)
    expectClose(solution.summary.probes.u, solution.history.findLast(({ step }) => step === 'a').probes.u, 1e-12)
  })

  test('lands on the full load', async () => {
    expectClose((await solved(withMiddle(snapBack([{ name: 'a', type: 'arc-length' }])))).summary.probes.u, -1, 1e-12)
  })

  test('needs something to scale', () => {
    const project = withMiddle(
      snapBack([
        { name: 's', type: 'static' },
        { name: 'a', type: 'arc-length' },
      ]),
    )
    expect(messagesOf(project)).toEqual([expect.stringMatching(/nothing to scale/)])
  })
})

test.each([0.3, 25, 100])('arc length finds the limit of a shallow arch under a load of %d', async (force) => {
  const layers = [{ name: 'strip', thickness: 0.4, divisions: 1 }]
  const arch = oneBody(
    { type: 'tube', innerRadius: 100, length: 1, angle: 8, layers, hoopDivisions: 8, axialDivisions: 1, cell: 'hex20' },
    { type: 'st-venant-kirchhoff', youngsModulus: 1e4, poissonsRatio: 0 },
    {
      conditions: [
        ...rollers('start', 'zMin'),
        { name: 'clamp', type: 'fixed', on: 'body.end' },
        { name: 'flat', type: 'equal-displacement', on: 'body.start', x: true },
        { name: 'push', type: 'force', on: 'body.start', value: [-force, 0, 0] },
      ],
      steps: [{ name: 'a', type: 'arc-length', until: { probe: 'u', reaches: -2 } }],
      probes: [{ name: 'u', type: 'displacement', component: 'x', on: 'body.start' }],
    },
  )
  const { summary } = await solved(arch)
  // The peak reaction in CalculiX 2.20, on the same C3D20 mesh, under a displacement in steps of 0.01.
  expectClose(force * summary.instabilities[0].loadFactor, 0.22018, 1e-3)
})

describe('the end of an arc-length step', () => {
  /** A cube under a dead load, P = λ (λ² − 1)/2 after St Venant–Kirchhoff, with a limit at λ = 1/√3. */
  const pushed = (steps, loads, draft = {}) =>
    block(
      { type: 'st-venant-kirchhoff', youngsModulus: 1, poissonsRatio: 0 },
      {
        conditions: [
          CLAMP,
          { name: 'guide', type: 'fixed', on: 'all', z: false },
          { name: 'flat', type: 'equal-displacement', on: 'body.zMax', z: true },
          ...loads.map(([force, more], k) => ({
            name: `f${k}`,
            type: 'force',
            on: 'body.zMax',
            value: [0, 0, force],
            ...more,
          })),
        ],
        steps,
        probes: [
          ...TIP,
          { name: 'factor', type: 'load-factor' },
          { name: 'percent', type: 'expression', value: '100 * factor' },
          { name: 'compliance', type: 'expression', value: 'u / factor' },
        ],
        ...draft,
      },
      { divisions: [1, 1, 1] },
    )
  const arc = (name, probe, reaches) => ({ name, type: 'arc-length', until: { probe, reaches } })
  const expectCrossing = ({ history }, probe, value) => {
    const [before, last] = history.slice(-2).map(({ probes }) => probes[probe] - value)
    expect(before * last).toBeLessThanOrEqual(0)
  }

  test.each([
    ['factor', 0.5],
    ['percent', 50],
  ])('counts "%s" from 0 after another step', async (probe, value) => {
    const steps = [{ name: 'a', type: 'static' }, arc('b', probe, value)]
    const { probes } = (await solved(pushed(steps, [[-0.01], [-0.1, { steps: ['b'] }]]))).summary
    expect(probes.factor).toBeGreaterThanOrEqual(0.5)
    expect(probes.factor).toBeLessThan(0.6)
  })

  test('may be a value of a probe that has none at the start', async () => {
    expectCrossing(await solved(pushed([arc('a', 'compliance', -0.15)], [[-0.1]])), 'compliance', -0.15)
  })

  test.each([-0.1, 0.1])('may be the return to the starting value, under a load of %d', async (force) => {
    const hump = { name: 'hump', type: 'expression', value: 'abs(u) * (0.3 - abs(u))' }
    const solution = await solved(pushed([arc('a', 'hump', 0)], [[force]], { probes: [...TIP, hump] }))
    expectCrossing(solution, 'u', 3 * force)
  })

  test('is reached in few increments from a start beyond the limit', async () => {
    const steps = [arc('a', 'u', -0.5), { ...arc('b', 'u', -0.8), maxIncrements: 50 }]
    const { history } = await solved(pushed(steps, [[-0.1], [0.1, { steps: ['b'] }]]))
    const left = history.findLast(({ step }) => step === 'a').probes.factor
    const { u, factor } = history.at(-1).probes
    expectClose(0.1 * (factor - left), ((1 + u) * ((1 + u) ** 2 - 1)) / 2, 1e-6)
  })

  test('leaves a load that depends on time where it was, with a warning', () => {
    const project = pushed([{ name: 'a', type: 'arc-length' }], [[-0.1], ['-0.01 * t']])
    expect(messagesOf(project, 'warning')).toEqual([expect.stringMatching(/"f1" keeps its value of time 0/)])
  })
})

test.each([8, 25, 45])('a run through every kind of step resumes after frame %i to the same end', async (stopAt) => {
  const project = block(
    { type: 'neo-hooke', mu: 1, kappa: 50, density: 1, branches: [{ mu: 1, relaxationTime: 1 }] },
    {
      conditions: [CLAMP, { name: 'f', type: 'force', on: 'body.zMax', value: [0.2, 0, 0], steps: ['a', 'm'] }],
      steps: [
        { name: 'a', type: 'arc-length' },
        { name: 'm', type: 'modes', count: 12 },
        {
          name: 'd',
          type: 'dynamic',
          loading: 'sudden',
          stiffnessDamping: 0.01,
          increments: { type: 'fixed', count: 30 },
        },
      ],
      probes: [...TIP, { name: 'lost', type: 'energy', kind: 'dissipated' }],
    },
    { divisions: [1, 1, 2] },
  )
  const [whole, broken] = [scratchFolder(), scratchFolder()]
  const expected = await solveToFolder(project, whole)
  const cancellation = new AbortController()
  const onEvent = (event) => event.type === 'frame' && event.index === stopAt && cancellation.abort()
  expect((await solveToFolder(project, broken, { signal: cancellation.signal, onEvent })).status).toBe('cancelled')
  const found = await solveToFolder(project, broken, { resume: true })
  for (const name of ['u', 'lost']) expectClose(found.probes[name], expected.probes[name], 1e-6)
  expect((await Results.open(broken)).frames.length).toBe((await Results.open(whole)).frames.length)
})
