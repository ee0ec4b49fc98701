import { defineHyperelastic } from '../hyperelastic'
import { ratio, stress } from '../material'

/** Connolly et al. (2019), eq. 31: neo-Hookean at small strain, locking as Ī₁ − 3 approaches Jm. */
export const gent = defineHyperelastic({
  name: 'gent',
  title: 'Gent',
  description: 'Rubber that stiffens as its chains approach full extension.',
  equation: 'Ψ = −μ Jₘ/2 ln(1 − (Ī₁ − 3)/Jₘ) + U(J)',
  parameters: {
    mu: stress('Shear modulus μ', { example: 1 }),
    jm: ratio('Limit Jₘ', { example: 100, description: 'The value of Ī₁ − 3 at which the material locks.' }),
  },
  isochoricEnergy: '-mu * jm / 2 * log1p(-(I1 - 3) / jm)',
})
