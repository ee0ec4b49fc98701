import { energyOf, sumOf } from '../hyperelastic'
import { defineMaterial, stress } from '../material'
import { checkTerms, terms } from './ogden'

const POWERS = [1, 2, 3].map((a) => `expm1(alpha * e${a})`).join(' + ')

/** As Zwecker, Klinkel and Müller use it. */
export const coupledOgden = defineMaterial({
  name: 'coupled-ogden',
  title: 'Ogden, coupled',
  description: 'Ogden’s rubber in the full stretches, with Lamé’s Λ.',
  equation: 'Ψ = Σ [μ/α (λ₁^α + λ₂^α + λ₃^α − 3) − μ ln J] + Λ/4 (J² − 1 − 2 ln J)',
  parameters: { terms, lambda: stress('Lamé’s Λ', { example: 25 }) },
  law: (constants) => ({
    parts: [],
    principal: sumOf(
      checkTerms(constants.terms).map((own) => energyOf(`mu / alpha * (${POWERS}) - mu * (e1 + e2 + e3)`, own)),
    ),
    volumetric: energyOf('lambda / 4 * (v^2 + 2 * (v - log1p(v)))', constants),
    linearizable: true,
  }),
})
