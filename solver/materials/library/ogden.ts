import { Refusal } from '../../problems'
import { compressibility, energyOf, stiffening, sumOf, volumetricPart } from '../hyperelastic'
import { defineMaterial, ratio, stress, type ListParameter } from '../material'

const term = {
  mu: stress('μ', { bounds: {}, example: 0.5, description: 'Of the same sign as α, for a stable term.' }),
  alpha: ratio('α', {
    bounds: {},
    example: 2,
    description: '2 is neo-Hookean; more stiffens in tension, negative in compression.',
  }),
}

export const terms: ListParameter<typeof term> = {
  kind: 'list',
  title: 'Terms',
  item: term,
  example: [{ mu: 0.5, alpha: 2 }],
}

export function checkTerms<Term extends { alpha: number }>(given: Term[]): Term[] {
  const flat = given.findIndex(({ alpha }) => alpha === 0)
  if (flat >= 0) throw new Refusal('cannot be 0', { path: ['terms', flat, 'alpha'] })
  return given
}

const POWERS = [1, 2, 3].map((a) => `expm1(alpha * (e${a} - (e1 + e2 + e3) / 3))`).join(' + ')

/** Ogden (1972), in the isochoric stretches. Abaqus's μ is half of this one times α. */
export const ogden = defineMaterial({
  name: 'ogden',
  title: 'Ogden',
  description: 'Rubber over a wide range of stretch. The shear modulus is ½ Σ μ α.',
  equation: 'Ψ = Σ μ/α (λ̄₁^α + λ̄₂^α + λ̄₃^α − 3) + U(J)',
  parameters: { terms, ...compressibility, ...stiffening },
  law(constants) {
    const principal = sumOf(checkTerms(constants.terms).map((own) => energyOf(`mu / alpha * (${POWERS})`, own)))
    return { parts: [], principal, ...volumetricPart(constants), linearizable: true }
  },
})
