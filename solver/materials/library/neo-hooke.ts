import { defineHyperelastic } from '../hyperelastic'
import { stress } from '../material'

/** Sun et al. (2008), eq. 18, with μ = 2G and κ = 2/D. */
export const neoHooke = defineHyperelastic({
  name: 'neo-hooke',
  title: 'Neo-Hooke',
  description: 'The simplest rubber: good up to stretches of about 1.5.',
  equation: 'Ψ = μ/2 (Ī₁ − 3) + U(J)',
  parameters: { mu: stress('Shear modulus μ', { example: 1 }) },
  isochoricEnergy: 'mu / 2 * (I1 - 3)',
})
