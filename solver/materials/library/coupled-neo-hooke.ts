import { energyOf } from '../hyperelastic'
import { defineMaterial } from '../material'
import { elasticConstants, lameConstants } from './elastic-constants'
import { NEO_HOOKE, withLogarithmicBulk } from './logarithmic'

/** FEBio's `neo-Hookean`. */
export const coupledNeoHooke = defineMaterial({
  name: 'coupled-neo-hooke',
  title: 'Neo-Hooke, coupled',
  description: 'A compressible solid whose energy is not split into shape and volume, as in FEBio.',
  equation: 'Ψ = μ/2 (I₁ − 3) − μ ln J + λ/2 (ln J)²',
  parameters: {
    youngsModulus: { ...elasticConstants.youngsModulus, example: 3 },
    poissonsRatio: elasticConstants.poissonsRatio,
  },
  law(constants) {
    const { mu, lambda } = lameConstants(constants)
    return withLogarithmicBulk(energyOf(NEO_HOOKE, { mu }), { mu, kappa: lambda })
  },
})
