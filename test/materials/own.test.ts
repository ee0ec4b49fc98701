import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { materialCurves, materialFromPreset, prepare, registerStressFunction, solve, withConstants } from '../../solver'
import { pointAt } from '../../solver/materials/differences/errors'
import { initialModuli } from '../../solver/materials/initial-moduli'
import { CompiledMaterial } from '../../solver/materials/laws/compiled-material'
import { faultsOf } from '../../solver/materials/own/names'
import { determinant, VOIGT_PAIRS } from '../../solver/math/tensor'
import { lawOf, projectOf } from '../../solver/verification/material-point'
import { fixedIncrements, probesOf, rollers } from '../../solver/verification/models'
import { pressedBlock } from '../../solver/verification/standard-models'
import { block, expectClose } from '../support/models'
import { between, seeded } from '../support/random'

const own = (energy, constants = {}, more = {}) => ({
  type: 'own',
  energy,
  constants: Object.entries(constants).map(([name, value]) => ({ name, value })),
  ...more,
})

function responder(material, theory = 'finite') {
  const compiled = new CompiledMaterial(lawOf(material), theory)
  return (F) => {
    const point = pointAt(F)
    compiled.measureVolume(point)
    compiled.respondInFull(point, true)
    return point
  }
}

const diagonal = (a, b, c) => [a, 0, 0, 0, b, 0, 0, 0, c]
const gradient = fc
  .array(between(-0.2, 0.2), { minLength: 9, maxLength: 9 })
  .map((H) => H.map((h, k) => h + +(k % 4 === 0)))
const blockOf = (material, section = {}, draft = {}) =>
  pressedBlock(
    { material, size: 1, divisions: 2, pressure: 1 },
    { cell: 'hex8', ...section },
    { ...fixedIncrements(2), ...draft },
  )
const problemsOf = (material, draft) =>
  prepare(blockOf(material, {}, draft)).problems.filter(({ path }) => path[0] !== 'probes')
const INCOMPRESSIBLE = { volumetric: 'incompressible' }

describe('a typed energy is the built-in one', () => {
  const fibres = [{ angle: 35, elevation: 10 }, { angle: -60 }]
  const family = (I) => `k1 / (2 * k2) * (exp(k2 * max(${I} - 1, 0)^2) - 1)`
  test.each([
    [
      own('mu/2 * (I1 - 3 - 2 * ln(J)) + v/2 * log(J)^2', { mu: 2, v: 30 }),
      { type: 'log-neo-hooke', mu: 2, kappa: 30 },
    ],
    [
      own('0.4 * (I1 * I3^(-1/3) - 3) + 0.2 * (I2bar - 3)', {}, { kappa: 5 }),
      { type: 'mooney-rivlin', c10: 0.4, c01: 0.2, kappa: 5 },
    ],
    [
      own('(λ1^2 + λ2^2 + λ3^2 - 3) / 2 - log(J) + 4 * log(lambda1 * lambda2 * lambda3)^2'),
      { type: 'log-neo-hooke', mu: 1, kappa: 8 },
    ],
    [
      own('(lambda1bar^2 + lambda2bar^2 + lambda3bar^2 - 3) * (1 + I1bar - 3) + 2 * (J - 1)^2'),
      { type: 'yeoh', c10: 1, c20: 1, c30: 0, kappa: 4 },
    ],
    [
      own('m / a * (lambda1bar^a + lambda2bar^a + lambda3bar^a - 3)', { m: 0.6, a: 3.3 }, { kappa: 5 }),
      { type: 'ogden', terms: [{ mu: 0.6, alpha: 3.3 }], kappa: 5 },
    ],
    [
      own(`(I1bar - 3) / 2 + ${family('I4')} + ${family('I6')}`, { k1: 2, k2: 1.5 }, { kappa: 5, fibres }),
      {
        type: 'holzapfel-gasser-ogden',
        mu: 1,
        kappa: 5,
        fibres: fibres.map((fibre) => ({ ...fibre, k1: 2, k2: 1.5 })),
      },
    ],
  ])('$energy', (typed, builtIn) => {
    const [found, expected] = [responder(typed), responder(builtIn)]
    const compare = (F) => expected(F).output.forEach((value, k) => expect(found(F).output[k]).toBeCloseTo(value, 9))
    ;[diagonal(1.3, 0.9, 0.9), diagonal(1.1, 1.1, 1.1), diagonal(1.3, 0.9 + 1e-7, 0.9)].forEach(compare)
    fc.assert(
      fc.property(gradient, (F) => void compare(F)),
      seeded(5),
    )
    expect(lawOf(typed).linearizable).toBe(lawOf(builtIn).linearizable)
    expectClose(initialModuli(lawOf(typed)).shear, initialModuli(lawOf(builtIn)).shear, 1e-12)
  })
})

test('I5 and I8 have their definitions', () => {
  const F = [1.2, 0.3, 0, 0, 0.9, 0.1, 0.2, 0, 1.1]
  const C = (i, j) => F[i] * F[j] + F[3 + i] * F[3 + j] + F[6 + i] * F[6 + j]
  const more = { kappa: 1, fibres: [{ angle: 0 }, { angle: 90 }, { angle: 0, elevation: 90 }] }
  const valueOf = (name) =>
    responder(own(`I1bar + ${name}`, {}, more))(F).energy - responder(own('I1bar', {}, more))(F).energy
  const shrink = determinant(F) ** (-2 / 3)
  // Energy counts from the undeformed state, where I5 is 1.
  expectClose(1 + valueOf('I5_2'), C(1, 0) ** 2 + C(1, 1) ** 2 + C(1, 2) ** 2, 1e-12)
  expectClose(1 + valueOf('I5bar'), shrink ** 2 * (C(0, 0) ** 2 + C(0, 1) ** 2 + C(0, 2) ** 2), 1e-12)
  expectClose(valueOf('I8'), C(0, 1), 1e-12)
  expectClose(valueOf('I8bar_23'), shrink * C(1, 2), 1e-12)
})

test.each([
  ['three-field', own('(I1 - 3) / 2 - log(J) + 50 * log(J)^2'), { type: 'log-neo-hooke', mu: 1, kappa: 100 }],
  ['automatic', own('(I1 - 3) / 2', {}, INCOMPRESSIBLE), { type: 'log-neo-hooke', mu: 1, ...INCOMPRESSIBLE }],
  ['automatic', own('(I1bar - 3) / 2 + 250 * (J - 1)^2'), { type: 'neo-hooke', mu: 1, kappa: 500 }],
])(
  'in %s elements, at finite and small strain, and as a viscous dielectric: %o',
  async (formulation, typed, builtIn) => {
    for (const [strain, more] of [
      ['finite', { branches: [{ mu: 1, relaxationTime: 1 }], permittivity: 1 }],
      ['small', {}],
    ]) {
      async function sinking(material) {
        const project = blockOf({ ...material, ...more }, { formulation }, { strain })
        if (more.permittivity)
          project.conditions.push(
            ...['zMin', 'zMax'].map((face, k) => ({ name: face, type: 'voltage', on: `body.${face}`, value: 0.3 * k })),
          )
        return (await probesOf(project)).sinking
      }
      expectClose(await sinking(typed), await sinking(builtIn), 1e-7)
    }
  },
)

test('terms in J keep their digits at tiny strain', () => {
  const material = new CompiledMaterial(lawOf(own('I1bar + 500 * (J - 1)^2 + 500 * log(J)^2')), 'finite')
  material.evaluateVolumetric(1e-14)
  expectClose(material.volumetric[1], 2e-11, 1e-12)
})

test.each([
  [own('lambda1^2 + lambda2^2 + 2 * lambda3^2', {}, { kappa: 1 }), 'energy', /symmetric/],
  [own('lambda1^2 * lambda2 + lambda2^2 * lambda3 + lambda3^2 * lambda1', {}, { kappa: 1 }), 'energy', /symmetric/],
  [own('I1bar + Mu', { mu: 1 }), 'energy', /character 9: unknown name "Mu"; did you mean mu/],
  [own('I1bar + constructor'), 'energy', /unknown name/],
  [own('I1bar + I6', {}, { fibres: [{ angle: 0 }] }), 'energy', /needs 2 fibre families/],
  [own('lambda1 * I4', {}, { fibres: [{ angle: 0 }] }), 'energy', /cannot share/],
  [own('sqrt(I1bar - 3)', {}, { kappa: 1 }), 'energy', /no finite stress/],
  [own('I1bar - 3'), 'energy', /nothing resists a change of volume/],
  [own('I1bar', { I2: 1 }), 'name', /already has a meaning/],
  [own('-I1bar', {}, { kappa: 1 }), 0, /shear modulus of -2/],
  [{ type: 'own', stressFunction: './code.js' }, 'stressFunction', /no stress function/],
])('%o is refused', (material, field, message) => {
  const [problem] = problemsOf(material)
  expect([problem.severity, problem.path.at(-1)]).toEqual(['error', field])
  expect(problem.message).toMatch(message)
})

test('faults have their places', () => {
  const marked = (text) => faultsOf(text, ['mu'], 0).map(({ from, to }) => text.slice(from, to))
  expect(marked('mu * (I1 - 3) + 1e3 * pi')).toEqual([])
  expect(marked('nu * (I1 - 3)\n + I4')).toEqual(['nu', 'I4'])
  expect(marked('mu * foo(I1)')).toEqual(['foo'])
  expect(marked('mu * (I1 - 3')).toEqual(['3'])
  expect(marked('mu ; I1')).toEqual([';'])
})

test('stress at rest, and a bulk modulus given twice, get a warning', () => {
  const stressed = own('(I1 - 3) / 2 + 5 * (J - 1)^2')
  expect(problemsOf(stressed)).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(/stress of 1 in the undeformed/) },
  ])
  expect(problemsOf(stressed, { strain: 'small' }).map(({ severity }) => severity)).toContain('error')
  expect(problemsOf(own('I1bar + (J - 1)^2', {}, { kappa: 1 }))).toMatchObject([{ path: ['materials', 0, 'kappa'] }])
  expect(problemsOf(own('(I1 - 3) / 2 - log(J) + 5 * (J - 1)^2'))).toEqual([])
})

test('a constant that its choice leaves idle gets a warning', () => {
  expect(problemsOf({ type: 'neo-hooke', mu: 1, kappa: 5, beta: 2 })).toMatchObject([
    { severity: 'warning', path: ['materials', 0, 'beta'] },
  ])
})

test('constants follow parameters, can be varied by name, and survive a change of units', () => {
  const material = own('mu / 2 * (I1 - 3)', { mu: '2 * g' }, INCOMPRESSIBLE)
  const pull = (entry) =>
    materialCurves({ ...projectOf(entry), parameters: [{ name: 'g', value: 3 }] }, 'material').curves[0].points.at(-1)
      .nominal
  expectClose(pull(material), 6 * (3 - 1 / 9), 1e-9)
  const varied = withConstants(material, { mu: 5 })
  expectClose(pull(varied), 5 * (3 - 1 / 9), 1e-9)
  expect(() => withConstants(material, { nu: 1 })).toThrow(/no constant "nu"/)
  const preset = { title: 'material', source: '', units: 'mm-N-MPa', material: varied }
  expectClose(pull(materialFromPreset(preset, 'mm-mN-kPa')), 5000 * (3 - 1 / 9), 1e-9)
})

describe('a stress function', () => {
  registerStressFunction('reinforced', (F, { mu, k }) => {
    const J = determinant(F)
    const I4 = F[0] ** 2 + F[3] ** 2 + F[6] ** 2
    const b = (i, j) => F[3 * i] * F[3 * j] + F[3 * i + 1] * F[3 * j + 1] + F[3 * i + 2] * F[3 * j + 2]
    return VOIGT_PAIRS.map(([i, j]) => (mu * (b(i, j) - +(i === j)) + 4 * k * (I4 - 1) * F[3 * i] * F[3 * j]) / J)
  })

  test.each([{ kappa: 100 }, INCOMPRESSIBLE])(
    'solves as its energy does, also when threads are asked for: %o',
    async (bulk) => {
      const typed = own(
        'mu / 2 * (I1 - 3) - mu * log(J) + k * (I4 - 1)^2',
        { mu: 1, k: 0.3 },
        { ...bulk, fibres: [{ angle: 0 }] },
      )
      const frames = [{ name: 'tilted', type: 'cartesian', axis1: [1, 0, 1] }]
      const run = async (material, threads) => {
        const project = blockOf(material, { frame: 'tilted' }, { frames })
        project.probes.push({ name: 'energy', type: 'energy' })
        return (await solve(project, { threads })).summary
      }
      const [exact, found] = [
        await run(typed),
        await run({ ...typed, energy: undefined, stressFunction: 'reinforced' }, 2),
      ]
      expect(found.iterations).toBe(exact.iterations)
      expectClose(found.probes.sinking, exact.probes.sinking, 1e-8)
      expectClose(found.probes.energy, exact.probes.energy, 1e-7)
    },
  )
})

test.each([
  own('I1 / 2', {}, INCOMPRESSIBLE),
  own('(lambda1^2 + lambda2^2 + lambda3^2) / 2', {}, INCOMPRESSIBLE),
  own('I1bar / 2 + 1e7 * (J^2 - 2 * log(J)) / 4'),
])('the energy of $energy counts from the undeformed state', async (material) => {
  const { energy } = await probesOf(
    block(material, {
      conditions: [...rollers('xMin', 'yMin', 'zMin'), { name: 'pull', type: 'displacement', on: 'body.xMax', x: 1 }],
      probes: [{ name: 'energy', type: 'energy' }],
    }),
  )
  // (λ² + 2/λ − 3)/2 at λ = 2.
  expectClose(energy, 1, 1e-6)
})
