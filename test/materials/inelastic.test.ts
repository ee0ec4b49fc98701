import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { checkMaterial } from '../../solver/materials/checked-material'
import { piecesOfMaterial } from '../../solver/materials/curves'
import { LOADINGS, PointDriver } from '../../solver/materials/curves-driver'
import { MaterialPoint } from '../../solver/materials/laws/point'
import { VOIGT_PAIRS } from '../../solver/math/tensor'
import { CheckedModel } from '../../solver/model/checked-model'
import { emptyProject } from '../../solver/model/schema/project'
import { INELASTIC_MATERIALS, STEEL_316L } from '../support/materials'
import { block, expectClose, messagesOf } from '../support/models'
import { between, seeded } from '../support/random'

function pieces(entry) {
  const model = new CheckedModel({ ...emptyProject(), materials: [{ name: 'm', ...entry }] })
  return piecesOfMaterial(checkMaterial(model.find('materials', 'm')).law)
}

function respond(piece, H) {
  const point = new MaterialPoint()
  point.displacementGradient.set(H)
  const F = H.map((h, k) => h + +(k % 4 === 0))
  point.volumeChange = [0, 1, 2].reduce(
    (sum, k) =>
      sum + F[k] * (F[3 + ((k + 1) % 3)] * F[6 + ((k + 2) % 3)] - F[3 + ((k + 2) % 3)] * F[6 + ((k + 1) % 3)]),
    -1,
  )
  piece.respond(point, 1)
  return point
}

/** The point at each logarithmic strain of a uniaxial test. */
function pulled(entry, strains) {
  const driver = new PointDriver(pieces(entry)(), LOADINGS.uniaxial, new MaterialPoint())
  return strains.map((strain, k) => {
    expect(driver.advance(Math.exp(strain), k + 1)).toBe(true)
    const { stress, plasticStrain, martensiteFraction } = driver.point
    return { stress: stress[0], plasticStrain, martensiteFraction }
  })
}

const gradient = (size) => fc.array(between(-size, size), { minLength: 9, maxLength: 9 })
/** H of (1 + L)(1 + H). */
const after = (L, H) =>
  H.map((h, k) => h + L[k] + [0, 1, 2].reduce((sum, m) => sum + L[k - (k % 3) + m] * H[3 * m + (k % 3)], 0))

describe.each(Object.entries(INELASTIC_MATERIALS))('%s', (_, entry) => {
  const fresh = pieces(entry)

  test('has the stress that is the slope of its stored and lost energy', () => {
    fc.assert(
      fc.property(gradient(0.06), gradient(0.06), (first, H) => {
        const piece = fresh()
        respond(piece, first)
        piece.commit()
        const { stress } = respond(piece, H)
        VOIGT_PAIRS.forEach(([i, j], k) => {
          const [ahead, behind] = [1e-7, -1e-7].map((h) =>
            respond(
              piece,
              after(
                Array(9)
                  .fill(0)
                  .with(3 * i + j, h),
                H,
              ),
            ),
          )
          const slope = (ahead.energy + ahead.dissipation - behind.energy - behind.dissipation) / 2e-7
          expect(Math.abs(slope - stress[k])).toBeLessThan(1e-6)
        })
      }),
      seeded(40),
    )
  })

  test('takes any steps, never regains lost energy, and stays put in a step of nothing', () => {
    fc.assert(
      fc.property(fc.array(fc.oneof(gradient(0.02), gradient(0.3)), { maxLength: 8 }), (path) => {
        const piece = fresh()
        let lost = 0
        for (const H of path) {
          const point = respond(piece, H)
          piece.commit()
          expect(point.output.every(Number.isFinite)).toBe(true)
          expect(point.dissipation).toBeGreaterThanOrEqual(lost)
          expect(point.martensiteFraction * (1 - point.martensiteFraction)).toBeGreaterThanOrEqual(0)
          lost = point.dissipation
          const again = respond(piece, H)
          expect(again.dissipation).toBe(lost)
          point.stress.forEach((value, k) => expect(again.stress[k]).toBeCloseTo(value, 10))
        }
      }),
      seeded(60),
    )
  })

  test('has a tangent that is continuous through equal stretches', () => {
    const tangentAt = (gap) => respond(fresh(), [0.05, 0, 0, 0, -0.02 + gap, 0, 0, 0, -0.02]).tangent
    // The second pair lies on either side of the change from series to quotient.
    for (const gaps of [
      [0, 1e-9],
      [4.8987e-4, 4.8989e-4],
    ]) {
      const [first, second] = gaps.map(tangentAt)
      first.forEach((value, k) => expect(value).toBeCloseTo(second[k], 5))
    }
  })
})

describe('in tension', () => {
  const { youngsModulus: E } = STEEL_316L
  const table = [
    { plasticStrain: 0, stress: 264 },
    { plasticStrain: 0.1, stress: 400 },
    { plasticStrain: 0.3, stress: 500 },
  ]
  test.each([
    [{}, 0.274, 264 + 1168 * 0.274],
    [{ saturationStress: 500, saturationRate: 12 }, 0.1, 500 + 116.8 - 236 * Math.exp(-1.2)],
    [{ hardeningModulus: 0, hardening: table }, 0.2, 450],
    [{ hardeningModulus: 0, hardening: table }, 1.5, 500],
  ])('steel with %j is on its curve after one step', (change, plasticStrain, stress) => {
    const [found] = pulled({ ...STEEL_316L, ...change }, [plasticStrain + stress / E])
    expectClose(found.stress, stress, 1e-9)
    expectClose(found.plasticStrain, plasticStrain, 1e-9)
  })

  test('kinematic hardening keeps the width of the elastic range', () => {
    const peak = 0.1 + 464 / E
    const found = pulled({ ...STEEL_316L, hardeningModulus: 0, kinematicModulus: 2000 }, [
      peak,
      peak - 528 / E,
      -264 / E,
    ])
    found.forEach(({ stress }, k) => expectClose(stress, [464, -64, -264][k], 1e-9))
  })

  const alloy = { ...INELASTIC_MATERIALS.nitinol, martensiteModulus: 3, martensitePoissonsRatio: 0.3 }
  const strainAt = ([stress, fraction]) => stress / 3 + 0.04 * fraction
  const expectPath = (entry, points) =>
    pulled(entry, points.map(strainAt)).forEach(({ stress, martensiteFraction }, k) => {
      expect([stress, martensiteFraction]).toEqual(points[k].map((value) => expect.closeTo(value, 9)))
    })

  // prettier-ignore
  test('nitinol starts each plateau of an inner loop at its start', () =>
    expectPath(alloy, [[0.035, 0.5], [0.02, 0.5], [0.016, 0.25], [0.03, 0.25], [0.035, 0.625]]))

  // prettier-ignore
  test('warmth raises each plateau by its own slope', () =>
    expectPath({ ...alloy, temperature: 47, loadingSlope: 0.001, unloadingSlope: 0.0005 }, [[0.045, 0.5], [0.06, 1], [0.021, 0.5]]))

  test('martensite that has yielded leaves its plastic strain', () => {
    const martensiteYield = [
      { stress: 0.06, strain: 0.06 },
      { stress: 0.09, strain: 0.1 },
    ]
    const [loaded, released] = pulled({ ...alloy, martensiteYield }, [0.08, 0.015])
    expectClose(loaded.stress, 0.075, 1e-9)
    expect(released).toEqual({
      stress: expect.closeTo(0, 9),
      plasticStrain: expect.closeTo(0.015, 9),
      martensiteFraction: 0,
    })
  })
})

const { nitinol } = INELASTIC_MATERIALS
const perfect = { ...STEEL_316L, hardeningModulus: 0 }
test.each([
  [{ ...STEEL_316L, saturationStress: 500 }, 'saturationRate: is missing'],
  [{ ...STEEL_316L, hardening: [{ plasticStrain: 0.1, stress: 300 }] }, 'either a table'],
  [{ ...perfect, hardening: [{ plasticStrain: 0.1, stress: 200 }] }, 'give true stress'],
  [{ ...perfect, hardening: [{ plasticStrain: 0, stress: 300 }] }, 'must be the yield stress'],
  [{ ...STEEL_316L, branches: [{ mu: 1, relaxationTime: 1 }] }, 'cannot also have viscous branches'],
  [{ ...nitinol, unloadingStart: 0.05 }, 'unloadingStart: must be less'],
  [{ ...nitinol, temperature: 20 }, 'has no effect'],
  [{ ...nitinol, temperature: 0, loadingSlope: 0.001, unloadingSlope: 0.001 }, 'too cold'],
])('impossible constants are refused: %#', (material, message) => {
  expect(messagesOf(block(material))[0]).toContain(message)
})
