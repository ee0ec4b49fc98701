import { describe, expect, test } from 'vitest'
import { materialCurves, solve, tangentErrors } from '../../solver'
import { pointAt } from '../../solver/materials/differences/errors'
import { FORMS, SCHEMES } from '../../solver/materials/differences/settings'
import { CompiledMaterial } from '../../solver/materials/laws/compiled-material'
import { lawOf, projectOf } from '../../solver/verification/material-point'
import { fixedIncrements } from '../../solver/verification/models'
import { pressedBlock } from '../../solver/verification/standard-models'
import { ELASTIC_MATERIALS, STEEL_316L } from '../support/materials'

const SKEW = [1.25, 0.1, -0.07, 0.03, 0.9, 0.15, -0.1, 0.05, 1.05]
const REPEATED = [1.3, 0, 0, 0, 0.95, 0, 0, 0, 0.95]

function errorOf(material, tangent, F = SKEW) {
  const [exact, found] = [undefined, tangent].map((own) => {
    const point = pointAt(F)
    point.axes.set([0.6, 0.8, 0, 0, 0, 1, 0.8, -0.6, 0])
    new CompiledMaterial(lawOf({ ...material, tangent: own }), 'finite').respondInFull(point, true)
    return point
  })
  expect(found.stress).toEqual(exact.stress)
  return Math.hypot(...found.tangent.map((value, k) => value - exact.tangent[k])) / Math.hypot(...exact.tangent)
}

test.each(Object.entries(ELASTIC_MATERIALS))('%s: differences give the exact tangent', (_, material) => {
  for (const F of [SKEW, REPEATED]) {
    expect(errorOf(material, {}, F)).toBeLessThan(1e-6)
    expect(errorOf(material, { precision: 'double-double', form: 'material' }, F)).toBeLessThan(2e-14)
  }
})

describe.each(Object.keys(FORMS))('the %s form', (form) => {
  test.each(Object.keys(SCHEMES))('%s has its order of accuracy', (scheme) => {
    const options = {
      form,
      schemes: [scheme],
      precision: 'double-double',
      steps: [6e-3, 3e-3],
      deformationGradient: SKEW,
    }
    const [coarse, fine] = tangentErrors(projectOf(ELASTIC_MATERIALS.Gent), 'material', options).curves[0].points
    expect(Math.log2(coarse.error / fine.error)).toBeCloseTo(Number(scheme.split('-')[1] ?? 1), 1)
    expect(errorOf(ELASTIC_MATERIALS.Ogden, { form, scheme })).toBeLessThan(1e-6)
  })
})

test('the step is the one asked for, also in the volumetric energy', () => {
  const material = { type: 'neo-hooke', mu: 1, kappa: 1e6 }
  expect(errorOf(material, { step: 1e-3 }) / errorOf(material, { step: 1e-4 })).toBeCloseTo(10, 0)
})

test('a step that passes the limit of the energy is cut', () => {
  const nearLimit = [2, 0, 0, 0, 2 ** -0.5, 0, 0, 0, 2 ** -0.5]
  expect(errorOf({ type: 'gent', mu: 1, jm: 2.1, kappa: 5 }, { scheme: 'central-12' }, nearLimit)).toBeLessThan(1e-6)
})

test('a metal is refused, and so is a state beyond the material', () => {
  expect(materialCurves(projectOf({ ...STEEL_316L, tangent: {} }), 'material').problems[0].path).toEqual([
    'materials',
    0,
    'tangent',
  ])
  const beyond = { deformationGradient: [9, 0, 0, 0, 1, 0, 0, 0, 1 / 9] }
  expect(tangentErrors(projectOf(ELASTIC_MATERIALS.Gent), 'material', beyond).problems[0].message).toMatch(
    /cannot reach/,
  )
})

test('threads give the answer of the exact tangent', async () => {
  const run = async (tangent, threads) => {
    const material = { ...ELASTIC_MATERIALS['your own'], tangent }
    const block = pressedBlock({ material, size: 1, divisions: 2, pressure: 1 }, { cell: 'hex8' }, fixedIncrements(2))
    return (await solve(block, { threads })).summary
  }
  const [exact, found] = [await run(), await run({ precision: 'double-double' }, 2)]
  expect(found.iterations).toBe(exact.iterations)
  expect(found.probes.sinking).toBeCloseTo(exact.probes.sinking, 9)
})
