import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { checkMaterial } from '../../solver/materials/checked-material'
import { CompiledMaterial } from '../../solver/materials/laws/compiled-material'
import { MaterialPoint } from '../../solver/materials/laws/point'
import { VOIGT_PAIRS } from '../../solver/math/tensor'
import { CheckedModel } from '../../solver/model/checked-model'
import { emptyProject } from '../../solver/model/schema/project'
import { ELASTIC_MATERIALS } from '../support/materials'
import { expectClose } from '../support/models'
import { between, seeded } from '../support/random'

function checked(entry) {
  return checkMaterial(
    new CheckedModel({ ...emptyProject(), materials: [{ name: 'm', ...entry }] }).find('materials', 'm'),
  )
}

function responder(entry) {
  const material = new CompiledMaterial(checked(entry).law, 'finite')
  return (F) => {
    const point = new MaterialPoint()
    point.displacementGradient.set(F.map((value, k) => value - +(k % 4 === 0)))
    material.measureVolume(point)
    material.respondInFull(point, true)
    return point
  }
}

const diagonal = (a, b, c) => [a, 0, 0, 0, b, 0, 0, 0, c]
const times = (A, B) => A.map((_, k) => [0, 1, 2].reduce((sum, m) => sum + A[k - (k % 3) + m] * B[3 * m + (k % 3)], 0))
const gradient = fc
  .array(between(-0.2, 0.2), { minLength: 9, maxLength: 9 })
  .map((H) => H.map((h, k) => h + +(k % 4 === 0)))

describe.each(Object.entries(ELASTIC_MATERIALS))('%s', (_, entry) => {
  const respond = responder(entry)

  test('is free of stress and energy when undeformed', () => {
    const { stress, energy } = respond(diagonal(1, 1, 1))
    expect(Math.max(...stress.map(Math.abs), Math.abs(energy))).toBeLessThan(1e-13)
  })

  test('has the stress that is the slope of its energy', () => {
    fc.assert(
      fc.property(gradient, (F) => {
        const { stress } = respond(F)
        VOIGT_PAIRS.forEach(([i, j], k) => {
          const energyAt = (h) => respond(times(diagonal(1, 1, 1).with(3 * i + j, +(i === j) + h), F)).energy
          expect(Math.abs((energyAt(1e-6) - energyAt(-1e-6)) / 2e-6 - stress[k])).toBeLessThan(
            1e-6 * (1 + Math.abs(stress[k])),
          )
        })
      }),
      seeded(15),
    )
  })

  test('keeps its energy under a rigid rotation', () => {
    const [c, s] = [Math.cos(1.1), Math.sin(1.1)]
    const F = [1.2, 0.1, 0, -0.05, 0.9, 0.2, 0.1, 0, 1.05]
    expectClose(respond(times([c, 0, s, 0, 1, 0, -s, 0, c], F)).energy, respond(F).energy, 1e-12)
  })

  test('has a tangent that is continuous through equal stretches', () => {
    const [equal, apart] = [0, 1e-9].map((gap) => respond(diagonal(1.3, 0.9 + gap, 0.9)).tangent)
    equal.forEach((value, k) => expect(value).toBeCloseTo(apart[k], 5))
  })
})

describe('closed forms in uniaxial stretch at constant volume', () => {
  const l = 1.8
  const I1 = l * l + 2 / l
  const neoHooke = l * l - 1 / l
  test.each([
    [{ type: 'neo-hooke', mu: 2, kappa: 9 }, 2 * neoHooke],
    [{ type: 'mooney-rivlin', c10: 0.4, c01: 0.1, kappa: 9 }, 2 * (0.4 + 0.1 / l) * neoHooke],
    [{ type: 'gent', mu: 2, jm: 5, kappa: 9 }, (2 * neoHooke) / (1 - (I1 - 3) / 5)],
    [{ type: 'yeoh', c10: 1, c20: 0.2, c30: 0.1, kappa: 9 }, 2 * (1 + 0.4 * (I1 - 3) + 0.3 * (I1 - 3) ** 2) * neoHooke],
    [
      {
        type: 'ogden',
        terms: [
          { mu: 2, alpha: 3 },
          { mu: -1, alpha: -1 },
        ],
        kappa: 9,
      },
      2 * (l ** 3 - l ** -1.5) - (1 / l - l ** 0.5),
    ],
    [
      { type: 'arruda-boyce', mu: 1, chainLinks: 10, kappa: 9 },
      2 * (1 / 2 + I1 / 100 + (11 * I1 ** 2) / 35e3 + (19 * I1 ** 3) / 175e4 + (519 * I1 ** 4) / 13475e5) * neoHooke,
    ],
    [{ type: 'linear-elastic', youngsModulus: 2.6, poissonsRatio: 0.3 }, 3 * Math.log(l)],
    [
      { type: 'holzapfel-gasser-ogden', mu: 2, kappa: 9, fibres: [{ angle: 0, k1: 3, k2: 0.1, dispersion: 0.2 }] },
      ((E) => 2 * neoHooke + 2 * 3 * E * Math.exp(0.1 * E * E) * (0.2 * neoHooke + 0.4 * l * l))(
        0.2 * (I1 - 3) + 0.4 * (l * l - 1),
      ),
    ],
  ])('%o', (entry, difference) => {
    const { stress } = responder(entry)(diagonal(l, l ** -0.5, l ** -0.5))
    expectClose(stress[0] - stress[1], difference, 1e-12)
  })
})

test('shortened fibres carry nothing, unless they are told to', () => {
  const tissue = { type: 'holzapfel-gasser-ogden', mu: 1, kappa: 9, fibres: [{ angle: 0, k1: 3, k2: 1 }] }
  const F = diagonal(0.8, 1.25, 1)
  const matrix = responder({ type: 'neo-hooke', mu: 1, kappa: 9 })(F).stress[0]
  expectClose(responder(tissue)(F).stress[0], matrix, 1e-14)
  expectClose(
    responder({ ...tissue, tensionOnly: false })(F).stress[0],
    matrix - 2 * 3 * 0.36 * Math.exp(0.36 ** 2) * 0.64,
    1e-12,
  )
})

test('initial moduli are those of the constants', () => {
  const { moduli } = checked({ type: 'st-venant-kirchhoff', youngsModulus: 260, poissonsRatio: 0.3 })
  expectClose(moduli.shear, 100, 1e-12)
  expectClose(moduli.bulk, 260 / 1.2, 1e-12)
})

test.each([
  [{ volumetric: 'ogden', kappa: 2781, beta: -2 }, [-27.9505, -142.7092]],
  [{ volumetric: 'hartmann-neff', kappa: 2290, beta: 41 }, [-23.9113, -237.1965]],
])('%o has the mean stress of its closed form, and keeps its digits near J = 1', (bulk, stresses) => {
  const material = new CompiledMaterial(checked({ type: 'neo-hooke', mu: 1, ...bulk }).law, 'finite')
  const at = (v) => (material.evaluateVolumetric(v), [...material.volumetric])
  stresses.forEach((stress, k) => expect(at([-0.01, -0.05][k])[1]).toBeCloseTo(stress, 3))
  at(1e-13).forEach((value, k) => expectClose(value, bulk.kappa * [0.5e-26, 1e-13, 1][k], 1e-11))
  expect(() => checked({ type: 'neo-hooke', mu: 1, ...bulk, beta: 0 })).toThrow('cannot be 0')
})

test('the inverse Langevin material has the stress of eq. 7.10 near its limit, and none beyond', () => {
  const respond = responder({ type: 'langevin-arruda-boyce', mu: 1, lockingStretch: 2, kappa: 9 })
  const chain = Math.sqrt((9 + 1 + 1 / 9) / 3)
  const { stress } = respond(diagonal(3, 1, 1 / 3))
  expectClose(stress[0] - stress[1], (8 * 2) / (3 * chain) / (1 - chain / 2), 1e-12)
  expect(respond(diagonal(4, 1, 1 / 4)).energy).toBeNaN()
})
