import { Refusal } from '../../problems'
import { energyOf } from '../hyperelastic'
import { choice, defineMaterial, numberOf, ratio, stress } from '../material'
import { langevinEnergy } from './logarithmic'

const POSITIVE = { above: 0 }

/** Datta, eq. 8. */
export const hydrogel = defineMaterial({
  name: 'hydrogel',
  title: 'Hydrogel',
  description:
    'A polymer network that takes up a solvent. Its curves are those of the network before any solvent has moved.',
  equation:
    'Ψ = G/2 (I₁ − 3 − 2 φ₀^⅔ ln J) + κφ₀/(2φ) (ln Jᵉ)² + φ₀ Rθ/V [(1/φ − 1) ln(1 − φ) + χ (1 − φ)],  Jᵉ = J φ/φ₀',
  parameters: {
    mu: stress('Shear modulus G', { example: 0.1, description: 'Of the gel as it is meshed.' }),
    kappa: stress('Bulk modulus κ', { example: 5, description: 'At fixed solvent content. 50 times G is usual.' }),
    chi: ratio('Interaction χ', { bounds: {}, example: 0.485, description: 'The lower, the more it swells.' }),
    polymerFraction: ratio('Polymer fraction φ₀', {
      bounds: {},
      default: 0.999,
      description: 'By volume, of the gel as it is meshed. Take 0.999 for a dry one.',
    }),
    diffusivity: numberOf('diffusivity', POSITIVE)('Diffusivity D', { example: 1.7 }),
    molarVolume: numberOf('molarVolume', POSITIVE)('Molar volume V', {
      example: 18000,
      description: 'Water has 18 cm³/mol.',
    }),
    thermalEnergy: numberOf('molarEnergy', POSITIVE)('Thermal energy Rθ', {
      example: 2.478e6,
      description: 'The gas constant times the temperature: 2478 J/mol at 25 °C.',
    }),
    solventPotential: numberOf('molarEnergy', {})('Potential of pure solvent μ⁰', { default: 0, advanced: true }),
    network: { ...choice('Network', { 'neo-hooke': 'Neo-Hooke', 'arruda-boyce': 'Arruda–Boyce' }), prominent: true },
    lockingStretch: ratio('Locking stretch λL', {
      optional: true,
      usual: true,
      example: 5,
      shownIf: { network: ['arruda-boyce'] },
      description: 'Of the chains, from the dry state.',
    }),
  },
  law(constants) {
    const { mu, network, lockingStretch, kappa, chi, polymerFraction } = constants
    const { diffusivity, molarVolume, thermalEnergy, solventPotential } = constants
    if (!(polymerFraction > 0 && polymerFraction < 1))
      throw new Refusal(`must lie between 0 and 1, not at ${polymerFraction}; for a dry gel take 0.999`, {
        path: ['polymerFraction'],
      })
    const dry = Math.cbrt(polymerFraction)
    const locking = dry * lockingStretch
    if (network === 'arruda-boyce' && !(locking > 1)) {
      const cause =
        lockingStretch === undefined ? 'is missing' : 'is less than the stretch that the gel has as it is meshed'
      throw new Refusal(cause, { path: ['lockingStretch'] })
    }
    const energy =
      network === 'arruda-boyce'
        ? langevinEnergy(mu, locking, (3 * dry ** 2) / locking)
        : energyOf('mu / 2 * (I1 - 3) - mu * dry^2 * log(J)', { mu, dry })
    return {
      parts: [{ energy }],
      // In a run, the medium takes its place.
      volumetric: energyOf('kappa / 2 * log1p(v)^2', { kappa }),
      medium: {
        kind: 'swelling',
        kappa,
        chi,
        polymerFraction,
        diffusivity,
        molarVolume,
        thermalEnergy,
        solventPotential,
      },
      linearizable: false,
    }
  },
})
