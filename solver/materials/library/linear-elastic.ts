import { energyOf, INCOMPRESSIBLE } from '../hyperelastic'
import { defineMaterial } from '../material'
import { elasticConstants, lameConstants } from './elastic-constants'

/** Hooke's law. At finite strain it relates Kirchhoff stress to logarithmic strain, which is Hencky's material. */
export const linearElastic = defineMaterial({
  name: 'linear-elastic',
  title: 'Linear elastic',
  description:
    "Hooke's law. At finite strain, ε is the logarithmic strain, or Biot's in the bricks with finite rotations.",
  equation: 'Ψ = μ |dev ε|² + κ/2 (tr ε)²',
  parameters: {
    ...elasticConstants,
    poissonsRatio: {
      ...elasticConstants.poissonsRatio,
      bounds: { above: -1, atMost: 0.5 },
      description: 'Lateral contraction per extension; 0.5 is exactly incompressible.',
    },
  },
  linear: true,
  law: (constants) => ({
    parts: [],
    principal: energyOf('mu / 3 * ((e1 - e2)^2 + (e2 - e3)^2 + (e3 - e1)^2)', lameConstants(constants)),
    ...(constants.poissonsRatio === 0.5
      ? INCOMPRESSIBLE
      : { volumetric: energyOf('kappa / 2 * log1p(v)^2', lameConstants(constants)) }),
    linearizable: true,
  }),
})
