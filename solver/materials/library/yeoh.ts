import { defineHyperelastic } from '../hyperelastic'
import { stress } from '../material'

/** Yeoh (1990): a cubic in the first invariant. */
export const yeoh = defineHyperelastic({
  name: 'yeoh',
  title: 'Yeoh',
  description: 'Filled rubber and silicone, which soften and then stiffen. The shear modulus is 2 C₁₀.',
  equation: 'Ψ = C₁₀ (Ī₁ − 3) + C₂₀ (Ī₁ − 3)² + C₃₀ (Ī₁ − 3)³ + U(J)',
  parameters: {
    c10: stress('C₁₀', { example: 0.5, description: 'Half the shear modulus.' }),
    c20: stress('C₂₀', { bounds: {}, default: 0, description: 'Usually negative: softening at moderate strain.' }),
    c30: stress('C₃₀', { bounds: {}, default: 0, description: 'Stiffening at large strain.' }),
  },
  isochoricEnergy: 'c10 * (I1 - 3) + c20 * (I1 - 3)^2 + c30 * (I1 - 3)^3',
})
