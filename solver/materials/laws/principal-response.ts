import { compile, type Compiled } from '../../math/expression/compile'
import { ExpressionGraph } from '../../math/expression/graph'
import type { Expression } from '../../math/expression/parse'
import { principalLogStrains } from '../../math/strain'
import type { Response } from './point'
import { Spectral } from './spectral'

/** Outputs: the energy, its 3 first and its 9 second derivatives. */
function compileDerivatives(expression: Expression): Compiled {
  const graph = new ExpressionGraph()
  const strains = [0, 1, 2].map((a) => graph.input(a))
  const energy = graph.build(expression, (name) => strains[['e1', 'e2', 'e3'].indexOf(name)])
  const first = strains.map((strain) => graph.derivative(energy, strain))
  return compile([energy, ...first, ...first.flatMap((stress) => strains.map((e) => graph.derivative(stress, e)))])
}

/** An isotropic energy of the principal logarithmic strains `e1`, `e2` and `e3`. */
export function principalResponse(expression: Expression): Response {
  const differentiate = compileDerivatives(expression)
  const spectral = new Spectral()
  return (point, withTangent) => {
    principalLogStrains(point.displacementGradient, spectral.principal)
    differentiate(spectral.principal.values, spectral.derivatives)
    point.output.fill(0)
    spectral.addTo(point, withTangent)
  }
}
