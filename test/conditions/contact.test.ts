import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Results, solve, solveToFolder } from '../../solver'
import { grip } from '../../solver/conditions/contact/friction'
import { BoxTree } from '../../solver/mesh/box-tree'
import { fixedIncrements, oneBody, probesAt, probesOf, rollers, solved } from '../../solver/verification/models'
import { pressedStack, twoBlocks } from '../../solver/verification/two-blocks'
import { scratchFolder } from '../support/cli'
import { block, expectClose, messagesOf } from '../support/models'
import { between, seeded } from '../support/random'

const SOFT = { type: 'linear-elastic', youngsModulus: 100, poissonsRatio: 0 }
const steps = (...names) => names.map((name) => ({ name, type: 'static' }))
const FORCE = { name: 'force', type: 'contact', of: 'touch', measure: 'z' }

/** A unit cube, `gap` above a wider one, at small strain. */
function stack(gap, conditions, draft = {}) {
  return twoBlocks(
    { size: [1, 1, 1], divisions: [2, 2, 1] },
    { size: [1, 1, 1], divisions: [3, 3, 1], origin: [0, 0, 1 + gap] },
    SOFT,
    {
      strain: 'small',
      conditions: [
        ...['lower.zMin', 'lower.xMin', 'lower.yMin', 'upper.xMin', 'upper.yMin'].map((on) => ({
          name: on,
          type: 'symmetry',
          on,
        })),
        { name: 'touch', type: 'contact', on: 'lower.zMax', against: 'upper.zMin' },
        ...conditions,
      ],
      probes: [FORCE, { name: 'u', type: 'displacement', component: 'z', on: 'upper.zMax' }],
      ...draft,
    },
  )
}
const push = (z, more) => ({ name: 'push', type: 'displacement', on: 'upper.zMax', z, ...more })

describe('contact', () => {
  test('closes a gap, bears on the side named first, and never pulls', async () => {
    const amplitudes = [
      {
        name: 'a',
        type: 'table',
        points: [
          [0, 0],
          [1, 1],
          [2, -1],
        ],
      },
    ]
    const solution = await solved(
      stack(0.01, [push(-0.03, { amplitude: 'a' })], { amplitudes, steps: steps('down', 'up') }),
    )
    for (const { probes } of solution.history)
      expect(Math.abs(probes.force + 50 * Math.max(-probes.u - 0.01, 0))).toBeLessThan(0.01)
    expect(solution.summary.penetration).toBeLessThan(0.005 * 0.03)
  })

  test('catches a body that a force drives across a wide gap', async () => {
    const { force, u } = await probesOf(
      stack(0.8, [{ name: 'weight', type: 'force', on: 'upper.zMax', value: [0, 0, -1] }]),
    )
    expectClose(force, -1, 1e-7)
    expectClose(u, -0.82, 0.003)
  })

  test('pushes out an interference', async () =>
    expectClose((await probesOf(stack(-0.05, [push(0)]))).force, -2.5, 0.01))

  test('with a given stiffness is a spring in series', async () => {
    const project = stack(0, [push(-0.03)])
    project.conditions.find(({ name }) => name === 'touch').stiffness = 100
    expectClose((await probesOf(project)).force, -1, 1e-7)
  })

  test('acts only in its steps, and its force fades when it ends', async () => {
    const project = stack(0, [push(-0.02)], { steps: steps('on', 'off') })
    project.conditions.find(({ name }) => name === 'touch').steps = ['on']
    project.probes.push({ name: 'base', type: 'reaction', component: 'z', on: 'lower.zMin' })
    const solution = await solved(project)
    const held = probesAt(solution, 1).base
    expectClose(held, 1, 0.01)
    for (const { time, probes } of solution.history.filter(({ step }) => step === 'off'))
      expect(probes.base).toBeCloseTo(held * (2 - time), 7)
  })

  test('of whole thin parts does not mistake their far sides for a penetration', async () => {
    const plate = (z) => ({ size: [1, 1, 0.02], divisions: [2, 2, 1], origin: [0, 0, z] })
    const conditions = [
      { name: 'base', type: 'fixed', on: 'lower.zMin' },
      { ...push(-0.011), x: 0, y: 0 },
      { name: 'touch', type: 'contact', on: 'upper', against: 'lower' },
    ]
    expectClose(
      (await probesOf(twoBlocks(plate(0), plate(0.03), SOFT, { strain: 'small', conditions, probes: [FORCE] }))).force,
      2.5,
      0.06,
    )
  })

  test('gives pressure, gap and status on both sides, and nowhere else', async () => {
    const { mesh, frame } = await solved(
      pressedStack(['hex20', 'tet4'], 'contact', { type: 'neo-hooke', mu: 1, kappa: 5 }, 0.1),
    )
    mesh.nodeIds.forEach((_, point) => {
      const isTouching = mesh.coordinates[3 * point + 2] === 1
      expect(frame.points.contact_status[point]).toBe(isTouching ? 1 : NaN)
      if (isTouching) expectClose(frame.points.contact_pressure[point], 0.1, 1e-6)
      if (isTouching) expect(Math.abs(frame.points.contact_gap[point])).toBeLessThan(1e-3)
    })
  })

  test('with friction resumes to the same end', async () => {
    const project = stack(0, [{ ...push(-0.02), x: 0.05 }], {
      steps: [{ name: 's', type: 'static', increments: { type: 'automatic', maximum: 0.1 } }],
    })
    project.conditions = project.conditions
      .filter(({ name }) => name !== 'upper.xMin')
      .map((c) => (c.name === 'touch' ? { ...c, friction: 0.4 } : c))
    const [whole, broken] = [scratchFolder(), scratchFolder()]
    const expected = await solveToFolder(project, whole)
    const cancellation = new AbortController()
    await solveToFolder(project, broken, {
      signal: cancellation.signal,
      onEvent: ({ increment }) => increment === 6 && cancellation.abort(),
    })
    expect((await Results.open(broken)).canResume).toBe(true)
    expectClose((await solveToFolder(project, broken, { resume: true })).probes.force, expected.probes.force, 1e-6)
  })

  test('a rigid sphere that grows expands a shell as Lamé says', async () => {
    const project = block(SOFT, {
      strain: 'small',
      conditions: [
        ...rollers('xCut', 'yCut', 'zCut'),
        { name: 'touch', type: 'rigid-sphere', on: 'body.inner', centre: [0, 0, 0], radius: 1, growth: 0.01 },
      ],
      probes: [{ name: 'force', type: 'contact', of: 'touch' }],
    })
    project.parts[0].mesh = {
      type: 'spherical-shell',
      innerRadius: 1,
      layers: [{ name: 'w', thickness: 1, divisions: 4 }],
      portion: 'octant',
      arcDivisions: 4,
      cell: 'hex20',
    }
    expectClose((await probesOf(project)).force, ((0.01 * 100 * 7) / 5) * (Math.PI / 2), 0.02)
  })
})

test('the stiffness of friction is the slope of its force', () => {
  fc.assert(
    fc.property(between(-2, 2), between(-2, 2), (x, y) => {
      fc.pre(Math.abs(Math.hypot(x, y) - 1) > 0.01)
      const forceAt = (dx, dy) => grip([x + 3 * dx, y + 3 * dy, 0], 1, 3, [0, 0, 1]).force
      const { stiffness } = grip([x, y, 0], 1, 3, [0, 0, 1], forceAt(0, 0))
      for (const [j, dx, dy] of [
        [0, 1e-6, 0],
        [1, 0, 1e-6],
      ]) {
        for (const i of [0, 1])
          expect(stiffness[3 * i + j]).toBeCloseTo((forceAt(dx, dy)[i] - forceAt(-dx, -dy)[i]) / 2e-6, 6)
      }
    }),
    seeded(),
  )
})

test('the box tree finds what a plain search finds', () => {
  const box = fc
    .array(fc.nat(12), { minLength: 6, maxLength: 6 })
    .map((n) => [...n.slice(0, 3), ...n.slice(3).map((size, i) => n[i] + (size % 4))])
  fc.assert(
    fc.property(fc.array(box, { maxLength: 80, size: 'max' }), box, (boxes, query) => {
      const expected = [...boxes.keys()].filter((k) =>
        [0, 1, 2].every((i) => boxes[k][i] <= query[i + 3] && boxes[k][i + 3] >= query[i]),
      )
      expect(
        new BoxTree(Float64Array.from(boxes.flat())).search(Float64Array.from(query)).sort((a, b) => a - b),
      ).toEqual(expected)
    }),
    seeded(200),
  )
})

test('an equation is a lever, and its force is no reaction', async () => {
  const terms = [
    { on: 'body.zMax', direction: 'z' },
    { on: 'corner', direction: 'x', factor: -2 },
  ]
  const found = await probesOf(
    block(SOFT, {
      strain: 'small',
      selections: [{ name: 'corner', type: 'nearest', point: [1, 0, 0] }],
      conditions: [
        ...rollers('xMin', 'yMin', 'zMin'),
        { name: 'pull', type: 'displacement', on: 'body.xMax', x: 0.01 },
        { name: 'lever', type: 'equation', terms },
      ],
      probes: [
        { name: 'u', type: 'displacement', component: 'z', on: 'body.zMax' },
        { name: 'pull', type: 'reaction', component: 'x', on: 'body.xMax' },
        { name: 'top', type: 'reaction', component: 'z', on: 'body.zMax' },
      ],
    }),
  )
  expect(found).toEqual({ u: expect.closeTo(0.02, 12), pull: expect.closeTo(1 + 2 * 2, 9), top: 0 })
})

test('a tie of faces that are far apart is refused', () => {
  const project = stack(0.5, [push(0)])
  project.conditions.find(({ name }) => name === 'touch').type = 'tie'
  expect(messagesOf({ ...project, probes: [] })).toEqual([
    expect.stringMatching(/^condition "touch": no faces .* are within 0.05/),
  ])
})

describe('a bar that is struck makes no energy', () => {
  // Waves cross it in a time of 1, so the impact lasts for 2.
  const SPEED = 1e-3
  const BAR = { ...SOFT, youngsModulus: 1, density: 1 }
  const WALL = { name: 'wall', type: 'rigid-plane', on: 'body.zMin', point: [0, 0, -0.1 * SPEED], normal: [0, 0, 1] }
  const THROW = { name: 'throw', type: 'initial-velocity', on: 'all', value: [0, 0, -SPEED] }
  const ENERGIES = ['kinetic', 'strain'].map((kind) => ({ name: kind, type: 'energy', kind }))
  const fixed = (count) => ({ increments: { type: 'fixed', count } })

  test.each([
    ['thrown at a wall', [WALL, THROW], {}],
    ['without numerical damping', [WALL, THROW], { ...fixed(100), numericalDamping: 0 }],
    ['with a stiff penalty', [{ ...WALL, stiffness: 1e4 }, THROW], fixed(100)],
    // It leaves at twice the speed of the wall.
    ['by a moving wall', [{ ...WALL, movement: [0, 0, `${SPEED / 2} * t`] }], fixed(100)],
  ])('%s', async (_, conditions, options) => {
    const draft = {
      strain: 'small',
      conditions,
      steps: [{ name: 'hit', type: 'dynamic', duration: 4, ...options }],
      probes: ENERGIES,
    }
    const { history } = await solved(block(BAR, draft, { divisions: [1, 1, 10] }))
    const shares = history.map(({ probes }) => (probes.kinetic + probes.strain) / (SPEED ** 2 / 2))
    expect(Math.max(...shares)).toBeLessThan(1.01)
    expectClose(shares.at(-1), 1, 0.1)
  })

  test('at a third of the speed of sound, with finite strain', async () => {
    const draft = {
      conditions: [
        { ...WALL, point: [0, 0, -0.04] },
        { ...THROW, value: [0, 0, -0.3] },
      ],
      steps: [{ name: 'hit', type: 'dynamic', duration: 4 }],
      probes: ENERGIES,
    }
    const rubber = { type: 'neo-hooke', mu: 0.35, kappa: 2, density: 1 }
    const { history } = await solved(block(rubber, draft, { divisions: [1, 1, 3] }))
    // While it touches, the penalty holds some of the energy.
    const shares = history.map(({ probes }) => (probes.kinetic + probes.strain) / (0.3 ** 2 / 2))
    expect(Math.max(...shares)).toBeLessThan(1.01)
    expectClose(shares.at(-1), 1, 0.03)
  })

  test('after a long flight, automatic increments shorten for the impact, and fixed ones are warned of', async () => {
    const thrown = (options) =>
      block(
        BAR,
        {
          strain: 'small',
          conditions: [{ ...WALL, point: [0, 0, -33 * SPEED] }, THROW],
          steps: [{ name: 'hit', type: 'dynamic', duration: 40, numericalDamping: 0, ...options }],
          probes: ENERGIES,
        },
        { divisions: [1, 1, 10] },
      )
    const { probes, warnings } = (await solved(thrown({}))).summary
    expectClose(probes.kinetic + probes.strain, SPEED ** 2 / 2, 0.05)
    expect(warnings).toEqual([])
    expect((await solved(thrown(fixed(20)))).summary.warnings.join()).toMatch(/impacts lose much energy/)
  })

  test('at a slant, against a rough wall', async () => {
    const draft = {
      conditions: [
        { ...WALL, point: [0, 0, -0.02], friction: 3 },
        { ...THROW, value: [0.05, 0, -0.05] },
      ],
      steps: [{ name: 'hit', type: 'dynamic', duration: 6, numericalDamping: 0, ...fixed(200) }],
      probes: ENERGIES,
    }
    const { history } = await solved(block(BAR, draft, { divisions: [2, 1, 3] }))
    expect(Math.max(...history.map(({ probes }) => probes.kinetic + probes.strain))).toBeLessThan(1.01 * 0.05 ** 2)
  })
})

test('quadratic faces that wrinkle through a plate get a warning', async () => {
  const plate = { type: 'rigid-plane', point: [0, 0, 1], normal: [0, 0, -1], movement: [0, 0, -0.3] }
  const conditions = [...rollers('xMin', 'yMin', 'zMin'), { name: 'touch', on: 'body.zMax', ...plate }]
  const warningsOf = async (cell) =>
    (await solve(block({ type: 'neo-hooke', mu: 1, kappa: 100 }, { conditions }, { cell }))).summary.warnings.join()
  expect(await warningsOf('wedge15')).toMatch(/"touch" penetrates by .* between the corners/)
  expect(await warningsOf('hex20')).toBe('')
})

test.each(['tet4', 'tet10'])('friction on %s keeps within Coulomb’s bound as a pad starts to slide', async (cell) => {
  const { history } = await solved(
    twoBlocks(
      { size: [4, 1, 0.3], origin: [-1, 0, -0.3], divisions: [5, 1, 1], cell },
      { size: [1, 1, 0.2], divisions: [2, 2, 1], cell },
      { ...SOFT, youngsModulus: 1000 },
      {
        strain: 'small',
        conditions: [
          { name: 'base', type: 'fixed', on: 'lower.zMin' },
          { name: 'touch', type: 'contact', on: 'upper.zMin', against: 'lower.zMax', friction: 0.8 },
          { name: 'drag', type: 'displacement', on: 'upper.zMax', x: '0.7 * max(t - 1, 0)', y: 0 },
          { name: 'weight', type: 'force', on: 'upper.zMax', value: [0, 0, -1] },
        ],
        steps: steps('press', 'slide'),
        probes: [{ name: 'drag', type: 'reaction', component: 'x', on: 'upper.zMax' }],
      },
    ),
  )
  for (const { probes } of history.filter(({ time }) => time > 1.05)) expectClose(probes.drag, 0.8, 0.02)
})

describe('a thin pin that comes from afar', () => {
  const pin = { type: 'rigid-cylinder', origin: [0.5, 3.05, 0], radius: 0.1, movement: [0, -2.2, 0] }
  const pushed = (draft) =>
    solved(
      oneBody({ type: 'rectangle', size: [1, 1], divisions: [10, 2] }, SOFT, {
        strain: 'small',
        conditions: [
          ...rollers('xMin', 'yMin'),
          { name: 'flat', type: 'equal-displacement', on: 'body.yMax', x: true, y: true },
          { name: 'touch', on: 'body.yMax', ...pin },
        ],
        probes: [{ ...FORCE, measure: 'y' }],
        ...draft,
      }),
    )

  test('does not leap into the body', async () => expectClose((await pushed()).summary.probes.force, -25, 0.005))

  test('is warned of if fixed increments let it', async () =>
    expect((await pushed(fixedIncrements(1))).summary.warnings.join()).toMatch(/"touch" went through the model/))
})
