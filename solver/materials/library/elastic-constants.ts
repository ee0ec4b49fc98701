import { ratio, stress, type Constants } from '../material'

export const elasticConstants = {
  youngsModulus: stress("Young's modulus E", { example: 200000, description: 'Slope of the uniaxial curve.' }),
  poissonsRatio: ratio("Poisson's ratio ν", {
    bounds: { above: -1, below: 0.5 },
    example: 0.3,
    description: 'Lateral contraction per extension; 0.5 would be incompressible.',
  }),
}

export function lameConstants(
  constants: Constants<typeof elasticConstants>,
): Record<'mu' | 'lambda' | 'kappa', number> {
  const { youngsModulus, poissonsRatio } = constants
  const mu = youngsModulus / (2 * (1 + poissonsRatio))
  const kappa = youngsModulus / (3 * (1 - 2 * poissonsRatio))
  return { mu, kappa, lambda: kappa - (2 * mu) / 3 }
}
