import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { emptyProject, fitMaterial, materialCurves, registerStressFunction } from '../../solver'
import { FITTABLE, startingMaterial } from '../../solver/fitting/constants'
import { byRank } from '../../solver/fitting/ranking'
import { probesOf, rollers } from '../../solver/verification/models'
import { writeProject } from '../service/client'
import { pliant, scratchFolder } from '../support/cli'
import { block, expectClose } from '../support/models'
import { between, noise, seeded } from '../support/random'
import { gentData, range, rubberData } from '../support/test-data'

const valuesOf = ({ constants }) => Object.fromEntries(constants.map(({ name, value }) => [name, value]))

function expectValues(fit, wanted, share = 1e-5) {
  for (const [name, value] of Object.entries(wanted)) expectClose(valuesOf(fit)[name], value, share)
}

test("Gent's constants come back from his closed form, in any unit and near his limit", () =>
  fc.assert(
    fc.property(between(-3, 6), between(26, 400), (exponent, jm) => {
      const fit = fitMaterial('gent', [gentData('uniaxial', 10 ** exponent, jm, range(0.5, 5))], { starts: 4 })
      expectValues(fit, { mu: 10 ** exponent, jm })
      expect(fit.warnings).toEqual([])
    }),
    seeded(10),
  ))

test("three terms of Ogden's come back from three tests", () => {
  const terms = [
    [0.63, 1.3],
    [0.0012, 5],
    [-0.01, -2],
  ]
  const law = (a, _, c) => terms.reduce((sum, [mu, alpha]) => sum + mu * (a ** alpha - c ** alpha), 0)
  const fit = fitMaterial(
    'ogden',
    ['uniaxial', 'equibiaxial', 'pure-shear'].map((kind) => rubberData(kind, law, range(1, 5))),
  )
  const found = fit.material.terms.map(({ mu, alpha }) => [mu, alpha]).sort((a, b) => Math.abs(b[0]) - Math.abs(a[0]))
  ;[terms[0], terms[2], terms[1]].flat().forEach((value, k) => expectClose(found.flat()[k], value, 1e-4))
})

test('the standard error is that of linear regression', () => {
  const random = noise(5)
  const data = gentData('uniaxial', 2, Infinity, range(1.1, 3))
  const shape = data.stress.map((value) => value / 2)
  data.stress = data.stress.map((value) => value + 0.1 * random())
  const sum = (term) => shape.reduce((total, x, k) => total + term(x, data.stress[k]), 0)
  const mu = sum((x, y) => x * y) / sum((x) => x * x)
  const squares = sum((x, y) => (y - mu * x) ** 2)
  const fit = fitMaterial('neo-hooke', [data])
  expectValues(fit, { mu }, 1e-7)
  expectClose(fit.constants[0].standardError, Math.sqrt(squares / (shape.length - 1) / sum((x) => x * x)), 1e-5)
  expectClose(fit.rmsError, Math.sqrt(squares / shape.length), 1e-7)
  // A needless constant costs its model the first place.
  expect(
    ['yeoh', 'neo-hooke', 'ogden'].map((type) => fitMaterial(type, [data], { starts: 2 })).sort(byRank)[0].material
      .type,
  ).toBe('neo-hooke')
})

test.each(FITTABLE.map(({ name }) => name).filter((name) => name !== 'own'))(
  "%s is fitted as the solver's own material responds",
  (type) => {
    const material = { ...startingMaterial(type), name: 'm' }
    const { curves } = materialCurves({ ...emptyProject(), materials: [material] }, 'm', { from: 1, to: 1.3, steps: 8 })
    const tests = curves.slice(0, 3).map(({ loading, points }) => ({
      kind: loading,
      stretch: points.map(({ stretch }) => stretch),
      stress: points.map(({ nominal }) => nominal),
    }))
    expect(fitMaterial(material, tests, { starts: 1 }).relativeError).toBeLessThan(1e-7)
  },
)

test('two fibre families come back from planar biaxial tests', () => {
  const [mu, k1, k2, angle] = [0.02, 0.3, 4, 35]
  const [cc, ss] = [Math.cos, Math.sin].map((f) => f((angle * Math.PI) / 180) ** 2)
  const data = { kind: 'biaxial', stretch: [], stretch2: [], stress: [], stress2: [] }
  for (const share of [0.4, 1, 2])
    for (const a of range(1, 1.15, 8)) {
      const b = 1 + share * (a - 1)
      const E = a * a * cc + b * b * ss - 1
      const nominal = (own, part) =>
        (mu * (own ** 2 - (a * b) ** -2) + 4 * k1 * E * Math.exp(k2 * E * E) * own ** 2 * part) / own
      for (const [key, value] of Object.entries({
        stretch: a,
        stretch2: b,
        stress: nominal(a, cc),
        stress2: nominal(b, ss),
      }))
        data[key].push(value)
    }
  const fit = fitMaterial('holzapfel-gasser-ogden', [data])
  expectValues(fit, { mu, k1, k2 })
  expect(fit.material.fibres.map(({ angle }) => Math.cos((angle * Math.PI) / 180) ** 2)).toEqual([
    expect.closeTo(cc, 5),
    expect.closeTo(cc, 5),
  ])
})

describe('relaxation', () => {
  const time = range(-2, 2.5, 30).map((exponent) => 10 ** exponent)

  test("at small strain, branches are the terms of Prony's series", () => {
    const stress = time.map((t) => 3e-4 * (1 + 2 * Math.exp(-t / 0.2) + 0.5 * Math.exp(-t / 30)))
    const fit = fitMaterial('neo-hooke', [{ kind: 'relaxation', time, stretch: time.map(() => 1.0001), stress }], {
      starts: 2,
    })
    expectValues(fit, { mu: 1, muNeq1: 2, relaxationTime1: 0.2, muNeq2: 0.5, relaxationTime2: 30 }, 1e-3)
  })

  test('a fitted material gives its data back in a model', async () => {
    const stress = time.map((t) => 1 + Math.exp(-t / 5))
    const { material, curves } = fitMaterial(
      'neo-hooke',
      [{ kind: 'relaxation', time, stretch: time.map(() => 1.8), stress }],
      { branches: 1, starts: 1 },
    )
    const draft = {
      conditions: [...rollers('xMin', 'yMin', 'zMin'), { name: 'pull', type: 'displacement', on: 'body.xMax', x: 0.8 }],
      steps: [
        { name: 'pull', type: 'static', duration: 1e-6 },
        { name: 'hold', type: 'static', duration: time[17], increments: { type: 'fixed', count: 40 } },
      ],
      probes: [{ name: 'force', type: 'reaction', on: 'body.xMax', component: 'x' }],
    }
    expectClose(
      (await probesOf(block({ ...material, name: 'material' }, draft, { divisions: [1, 1, 1] }))).force,
      curves[0][17],
      1e-3,
    )
  })
})

test('an own energy and a stress function are fitted, and keep their other fields', () => {
  const data = [gentData('equibiaxial', 0.4, 60, range(1, 4))]
  const constants = [
    { name: 'g', value: 'start' },
    { name: 'limit', value: 100 },
  ]
  const own = {
    name: 'mine',
    type: 'own',
    energy: '-g * limit / 2 * log(1 - (I1bar - 3) / limit)',
    constants,
    kappa: 5,
    density: 2,
  }
  const fit = fitMaterial(own, data, { parameters: [{ name: 'start', value: 3 }] })
  expectValues(fit, { g: 0.4, limit: 60 })
  expect(fit.material).toMatchObject({ kappa: 5, density: 2 })
  expect(fit.warnings.join()).toMatch(/bulk modulus is under 100/)
  registerStressFunction('fitted', (F, { g }) =>
    [
      [0, 0],
      [1, 1],
      [2, 2],
      [0, 1],
      [1, 2],
      [0, 2],
    ].map(([i, j]) => g * ([0, 1, 2].reduce((sum, k) => sum + F[3 * i + k] * F[3 * j + k], 0) - (i === j))),
  )
  const coded = {
    name: 'coded',
    type: 'own',
    stressFunction: 'fitted',
    constants: [{ name: 'g', value: 1 }],
    volumetric: 'incompressible',
  }
  expectValues(fitMaterial(coded, [gentData('uniaxial', 7, Infinity, range(1, 2))], { starts: 1 }), { g: 7 })
})

test('bounds and fixed constants hold, and doubtful fits say so', () => {
  const data = [gentData('uniaxial', 1, 40, range(1, 5))]
  const bounded = fitMaterial('gent', data, { constants: { jm: { min: 50 }, mu: { fixed: true, value: 1.1 } } })
  expect(bounded.constants).toMatchObject([
    { value: 1.1, state: 'fixed' },
    { value: expect.closeTo(50, 9), state: 'at-bound' },
  ])
  // Pure shear has I₁ = I₂, and neo-Hooke has no limit.
  expect(fitMaterial('mooney-rivlin', [gentData('pure-shear', 1, Infinity, range(1, 3))]).warnings.join()).toMatch(
    /do not determine c10, c01/,
  )
  expect(fitMaterial('gent', [gentData('uniaxial', 1, Infinity, range(1, 3))]).warnings.join()).toMatch(
    /do not determine jm/,
  )
  const softening = rubberData('uniaxial', (a, b, c) => 2 * (a * a - c * c) * (1 - 0.4 * b * b), range(1, 3))
  expect(fitMaterial('mooney-rivlin', [softening])).toMatchObject({
    isStable: false,
    warnings: expect.arrayContaining([expect.stringMatching(/unstable in equibiaxial/)]),
  })
  expect(() => fitMaterial('gent', data, { constants: { jm: { max: 10 } } })).toThrow(/no constants were found/)
  expect(() => fitMaterial('gent', data, { constants: { kappa: {} } })).toThrow(/there are mu, jm/)
  expect(() => fitMaterial('plastic', data)).toThrow(/cannot be fitted/)
})

test("pliant fit reads the columns that it is told, and fits a project's material", () => {
  const folder = scratchFolder()
  const file = join(folder, 'tests.txt')
  const [pull, inflation] = [
    gentData('uniaxial', 300, 50, range(1, 5, 12)),
    gentData('equibiaxial', 300, 50, range(1, 3, 8)),
  ]
  const rows = pull.stretch.map((stretch, k) =>
    [stretch, pull.stress[k], inflation.stretch[k] ?? NaN, inflation.stress[k] ?? NaN].join('\t'),
  )
  writeFileSync(file, ['a\tP_kPa\tb\tQ_kPa', ...rows].join('\n'))
  const tests = ['--uniaxial', `${file}:1,2`, '--equibiaxial', `${file}:3,4`, '--json']
  expect(JSON.parse(pliant('fit', 'gent', ...tests).stdout)).toMatchObject({
    parameters: { mu: expect.closeTo(300, 4), jm: expect.closeTo(50, 4) },
    rmsError: expect.closeTo(0, 4),
    unit: 'kPa',
  })
  const project = writeProject(folder, {
    ...emptyProject(),
    materials: [{ name: 'seal', type: 'gent', mu: 1, jm: 99, kappa: 500 }],
  })
  expect(
    JSON.parse(pliant('fit', 'seal', '--project', project, '--fix', 'jm=50', ...tests).stdout).parameters.mu,
  ).toBeCloseTo(0.3, 7)
  expect(pliant('fit', 'gent', '--uniaxial', file)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/tests.txt: choose the columns/),
  })
})

test('pliant fit says which unit it takes a file without one to be in', () => {
  const [bare, headed] = ['bare.csv', 'headed.csv'].map((name) => join(scratchFolder(), name))
  writeFileSync(bare, '1,0\n2,1.75')
  writeFileSync(headed, 'Stretch,MPa\n1,0\n2,1.75')
  expect(pliant('fit', 'neo-hooke', '--uniaxial', bare, '--uniaxial', headed).stderr).toMatch(/bare.csv: .* to be MPa/)
})

describe('a long history at small strain gives the constants of the standard linear solid', () => {
  const [strain, time] = [1e-4, Array.from({ length: 2001 }, (_, k) => k / 20)]
  // With mu = 1, and a branch of the same modulus and the time 1, which keeps `memory` of the strain.
  const check = (path, memory) => {
    const stretch = time.map((t) => 1 + strain * path(t))
    const stress = time.map((t) => 3 * strain * (path(t) + memory(t)))
    const fit = fitMaterial('neo-hooke', [{ kind: 'relaxation', time, stretch, stress }], { branches: 1, starts: 1 })
    expectValues(fit, { mu: 1, muNeq1: 1, relaxationTime1: 1 }, 5e-3)
  }

  test('a short ramp after a wait', () => {
    const ramp = (t) => -Math.expm1(-Math.max(t, 0))
    check(
      (t) => Math.min(Math.max(t - 60, 0), 1),
      (t) => ramp(t - 60) - ramp(t - 61),
    )
  })

  test('many cycles', () =>
    check(
      (t) => Math.sin(2 * t),
      (t) => 0.4 * (Math.cos(2 * t) + 2 * Math.sin(2 * t) - Math.exp(-t)),
    ))
})

test('a large ramp between two rows is followed', () => {
  // In uniaxial flow, a branch that is much quicker than the ramp is a Newtonian fluid: σ = 3 μ τ λ̇ / λ.
  const [mu, tau] = [100, 0.002]
  const [time, stretch] = [
    [0, 60, 62, 64],
    [1, 1, 1.5, 2],
  ]
  const stress = stretch.map((a) => a - a ** -2 + (a > 1 ? (3 * mu * tau * 0.25) / a ** 2 : 0))
  const constants = { mu: { fixed: true, value: 1 }, relaxationTime1: { fixed: true, value: tau } }
  const fit = fitMaterial('neo-hooke', [{ kind: 'relaxation', time, stretch, stress }], {
    branches: 1,
    starts: 1,
    constants,
  })
  // Half a step's strain of 0.02 is the error of the rate.
  expectValues(fit, { muNeq1: mu }, 0.015)
})

test('where the closest fit has no positive shear modulus, the constants keep their signs', () => {
  const data = gentData('uniaxial', 0.3, 60, range(1, 6))
  // With c01 = 0 it is a linear regression on c10.
  const shape = data.stretch.map((a) => 2 * (a - a ** -2))
  const c10 = shape.reduce((sum, x, k) => sum + x * data.stress[k], 0) / shape.reduce((sum, x) => sum + x * x, 0)
  const fit = fitMaterial('mooney-rivlin', [data], { starts: 2 })
  expect(valuesOf(fit)).toEqual({ c10: expect.closeTo(c10, 6), c01: 0 })
  expect(fit.warnings.join()).toMatch(/kept from changing sign/)
})

test.for([3e-7, 300, 3e8])('an own energy is fitted in any unit: a modulus of %d', (m) => {
  const constants = [
    { name: 'm', value: 1 },
    { name: 'J0', value: 10 },
  ]
  const energy = '-m * J0 / 2 * log(1 - (I1 - 3) / J0)'
  const own = { name: 'g', type: 'own', energy, constants, volumetric: 'incompressible' }
  const fit = fitMaterial(own, [gentData('uniaxial', m, 60, range(1, 6))], { starts: 4 })
  expectValues(fit, { m, J0: 60 })
  expect(fit.warnings).toEqual([])
})
