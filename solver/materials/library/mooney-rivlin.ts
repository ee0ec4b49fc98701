import { defineHyperelastic } from '../hyperelastic'
import { stress } from '../material'

/** Kadapa (2024), eq. 46. Fitted constants may be negative; the shear modulus 2 (C10 + C01) may not. */
export const mooneyRivlin = defineHyperelastic({
  name: 'mooney-rivlin',
  title: 'Mooney–Rivlin',
  description: 'Rubber up to stretches of about 2. The shear modulus is 2 (C₁₀ + C₀₁).',
  equation: 'Ψ = C₁₀ (Ī₁ − 3) + C₀₁ (Ī₂ − 3) + U(J)',
  parameters: {
    c10: stress('C₁₀', { bounds: {}, example: 0.4, description: 'Weight of the first invariant.' }),
    c01: stress('C₀₁', {
      bounds: {},
      example: 0.1,
      description: 'Weight of the second, which stiffens biaxial stretch.',
    }),
  },
  isochoricEnergy: 'c10 * (I1 - 3) + c01 * (I2 - 3)',
})
