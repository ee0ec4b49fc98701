import { energyOf } from '../hyperelastic'
import { defineMaterial } from '../material'
import { elasticConstants, lameConstants } from './elastic-constants'

/** FEBio's `neo-Hookean`. Its term in λ alone is left to mixed elements, since that is the one that locks. */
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
    const lame = lameConstants(constants)
    const [shear, bulk] = ['mu / 2 * (I1 - 3) - mu * log(J)', 'lambda / 2 * log(J)^2']
    // A mixed element needs a volumetric stiffness that is positive.
    if (constants.poissonsRatio < 0.01)
      return { parts: [{ energy: energyOf(`${shear} + ${bulk}`, lame) }], linearizable: true }
    return {
      parts: [{ energy: energyOf(shear, lame) }],
      volumetric: energyOf('lambda / 2 * log1p(v)^2', lame),
      linearizable: true,
    }
  },
})
