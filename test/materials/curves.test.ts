import { expect, test } from 'vitest'
import { emptyProject, materialCurves } from '../../solver'
import { fixedIncrements, oneBody, probesOf } from '../../solver/verification/models'
import { expectNear } from '../mesh/meshing'

function curvesOf(material, options = {}) {
  const { curves, problems } = materialCurves(
    { ...emptyProject(), parameters: [{ name: 'g', value: 2 }], materials: [{ name: 'm', ...material }] },
    'm',
    options,
  )
  expect(problems).toEqual([])
  return Object.fromEntries(curves.map((curve) => [curve.loading, curve]))
}
const at = ({ points }, stretch) => points.find((point) => Math.abs(point.stretch - stretch) < 1e-9)
const fibres = (angles, k1, k2) => angles.map((angle) => ({ angle, k1, k2 }))

test.each([{ kappa: 1e9 }, { volumetric: 'incompressible' }])('neo-Hooke with %o follows its closed forms', (bulk) => {
  const curves = curvesOf({ type: 'neo-hooke', mu: 'g', ...bulk })
  const exact = {
    uniaxial: (s) => s - s ** -2,
    equibiaxial: (s) => s - s ** -5,
    'pure-shear': (s) => s - s ** -3,
    'simple-shear': (s) => s,
  }
  for (const [loading, { points, unstable, ends }] of Object.entries(curves)) {
    expect([points.length, unstable, ends]).toEqual([101, [], []])
    for (const { stretch, nominal, cauchy } of points) {
      expect(nominal).toBeCloseTo(2 * exact[loading](stretch), 4)
      expect(cauchy).toBeCloseTo(nominal * (loading === 'simple-shear' ? 1 : stretch), 4)
    }
  }
})

test('exactly incompressible fibres at an angle are the limit of stiff ones', () => {
  const tissue = { type: 'holzapfel-gasser-ogden', mu: 1, fibres: fibres([30], 2, 1) }
  const [exact, stiff] = [{ volumetric: 'incompressible' }, { kappa: 1e8 }].map((bulk) =>
    curvesOf({ ...tissue, ...bulk }, { to: 1.5 }),
  )
  for (const [loading, { points }] of Object.entries(exact)) {
    expect(points.at(-1).cauchy / stiff[loading].points.at(-1).cauchy).toBeCloseTo(1, 4)
    expect(points.at(-1).volumeRatio).toBeCloseTo(1, 12)
  }
})

test("Hencky's material contracts by its Poisson's ratio", () => {
  for (const { stretch, nominal, lateral } of curvesOf({
    type: 'linear-elastic',
    youngsModulus: 10,
    poissonsRatio: 0.2,
  }).uniaxial.points) {
    expect(nominal).toBeCloseTo((10 * Math.log(stretch)) / stretch, 9)
    expect(lateral[1]).toBeCloseTo(stretch ** -0.2, 9)
  }
})

test('compressible tissue matches independent solutions for Sun et al. (2008) and Yosibash and Priel (2011)', () => {
  const cube = at(curvesOf({ type: 'neo-hooke', mu: 160, kappa: 1e4 }, { from: 1, to: 7, steps: 2 }).equibiaxial, 7)
  expectNear(cube.cauchy, 4896.085, 1e-6)
  const media = {
    type: 'holzapfel-gasser-ogden',
    mu: 0.054,
    kappa: 2 / 3,
    fibres: fibres([80, -80], 0.00064, 3.54),
    invariants: 'isochoric',
  }
  const { lateral } = at(curvesOf(media, { from: 1, to: 1.8, steps: 8, direction: 90 }).uniaxial, 1.8)
  expectNear(lateral[0], 0.86361, 1e-4)
  expectNear(lateral[1], 1.0633, 1e-4)
})

test('one slanting fibre family shears freely, as an element does', async () => {
  const material = {
    type: 'holzapfel-gasser-ogden',
    mu: 1,
    kappa: 5,
    fibres: [{ angle: 30, elevation: 15, k1: 2, k2: 1 }],
  }
  const found = await probesOf(
    oneBody({ type: 'block', size: [1, 1, 1], divisions: [1, 1, 1] }, material, {
      ...fixedIncrements(5),
      selections: [
        [0, 0, 0],
        [0, 1, 0],
        [1, 0, 0],
      ].map((point, k) => ({ name: `n${k}`, type: 'nearest', point })),
      conditions: [
        { name: 'a', type: 'fixed', on: 'n0' },
        { name: 'b', type: 'fixed', on: 'n1', x: false, y: false },
        { name: 'c', type: 'fixed', on: 'n2', x: false },
        ...[
          ['xMin', -1],
          ['xMax', 1],
        ].map(([face, sign]) => ({
          name: face,
          type: 'traction',
          on: `body.${face}`,
          value: [sign * at(curvesOf(material).uniaxial, 1.3).nominal, 0, 0],
        })),
      ],
      probes: [{ name: 'u', type: 'displacement', component: 'x', on: 'n2' }],
    }),
  )
  expectNear(found.u, 0.3, 1e-6)
})

test("Gent's material ends at its limit", () => {
  const curves = curvesOf({ type: 'gent', mu: 1, kappa: 1e6, jm: 5 }, { from: 0.1, to: 5 })
  const invariant = {
    uniaxial: (s) => s * s + 2 / s,
    equibiaxial: (s) => 2 * s * s + s ** -4,
    'pure-shear': (s) => s * s + 1 + s ** -2,
    'simple-shear': (s) => 3 + s * s,
  }
  for (const [loading, { ends }] of Object.entries(curves)) {
    expect(ends.map(({ cause }) => cause)).toEqual(loading === 'simple-shear' ? ['limit'] : ['limit', 'limit'])
    for (const { stretch } of ends) expectNear(invariant[loading](stretch), 8, 1e-9)
  }
})

test('exponential fibres end the curve with finite numbers', () => {
  const { points, ends } = curvesOf({
    type: 'holzapfel-gasser-ogden',
    mu: 0.05,
    kappa: 1,
    fibres: fibres([0], 1, 100),
  }).uniaxial
  expect(ends).toEqual([{ stretch: expect.any(Number), cause: 'locks' }])
  expect(points.every(({ cauchy }) => Number.isFinite(cauchy))).toBe(true)
})

test('Mooney–Rivlin with a negative constant turns unstable where the closed form does', () => {
  // In uniaxial tension, the modulus for shear across the pull is proportional to C10 + λ² C01.
  const { unstable } = curvesOf(
    { type: 'mooney-rivlin', c10: 1, c01: -0.2, kappa: 1e7 },
    { from: 1, steps: 200 },
  ).uniaxial
  expect(unstable).toEqual([[expect.closeTo(Math.sqrt(5), 1.7), 3]])
})

test('a viscous branch stiffens a fast pull, and follows Maxwell at small strain', () => {
  const material = { type: 'neo-hooke', mu: 1, kappa: 1e6, branches: [{ mu: 3, relaxationTime: 2 }] }
  for (const [rate, mu] of [
    [1e6, 4],
    [1e-6, 1],
  ]) {
    for (const stretch of [0.5, 2])
      expectNear(at(curvesOf(material, { rate }).uniaxial, stretch).nominal, mu * (stretch - stretch ** -2), 1e-3)
  }
  const { points } = curvesOf(material, { from: 1, to: 1.001, rate: 0.0005, steps: 400 })['simple-shear']
  expectNear(points.at(-1).cauchy, 0.001 + 3 * 2 * 0.0005 * (1 - Math.exp(-1)), 2e-3)
})

test("a faulty material gives its own problems, and not another's", () => {
  const project = {
    ...emptyProject(),
    materials: [
      { name: 'a', type: 'gent' },
      { name: 'b', type: 'neo-hooke', mu: -1, kappa: 1 },
    ],
  }
  expect(materialCurves(project, 'b')).toMatchObject({ curves: [], problems: [{ path: ['materials', 1, 'mu'] }] })
  expect(materialCurves(project, 'c').problems).toMatchObject([{ message: expect.stringMatching(/no material "c"/) }])
})
