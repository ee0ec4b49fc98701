import { compressibility, energyOf, isochoric, volumetricPart } from '../hyperelastic'
import { choice, defineMaterial, ratio, stress } from '../material'

/** The coefficients of (I₁ᵏ − 3ᵏ)/Nᵏ⁻¹, from k = 1. */
const SERIES = [1 / 2, 1 / 20, 11 / 1050, 19 / 7000, 519 / 673750]

/** Park and Nguyen (2013), eq. 3 and 4, with the signs that make eq. 3 stable and free of stress. */
export const arrudaBoyce = defineMaterial({
  name: 'arruda-boyce',
  title: 'Arruda–Boyce',
  description: 'A network of chains that stiffen as they straighten. Its shear modulus is a little more than μ.',
  equation: 'Ψ = μ [(Ī₁ − 3)/2 + (Ī₁² − 9)/(20N) + 11 (Ī₁³ − 27)/(1050N²) + …] + U(J)',
  parameters: {
    mu: stress('Modulus μ', { example: 1, description: 'The shear modulus of a network of very long chains.' }),
    ...compressibility,
    chainLinks: ratio('Chain links N', {
      example: 25,
      description: 'The square of the stretch at which a chain locks.',
    }),
    invariants: choice(
      'Invariant',
      { isochoric: 'Isochoric', full: 'Full' },
      'With the full I₁, a term in ln J cancels the initial stress.',
    ),
  },
  law(constants) {
    const weights = SERIES.map((weight, k) => (constants.mu * weight) / constants.chainLinks ** k)
    const series = weights.map((weight, k) => `${weight} * (I1^${k + 1} - ${3 ** (k + 1)})`).join(' + ')
    const slope = weights.reduce((sum, weight, k) => sum + weight * (k + 1) * 3 ** k, 0)
    const energy =
      constants.invariants === 'full'
        ? energyOf(`${series} - 2 * slope * log(J)`, { slope })
        : isochoric(energyOf(series, {}))
    return { parts: [{ energy }], ...volumetricPart(constants), linearizable: true }
  },
})
