import type { Compiled } from '../../math/expression/compile'
import { compileDoubleDouble } from '../../math/expression/double-double'
import { UnroundedGraph } from '../../math/expression/double-double-functions'
import type { ExpressionGraph, Node } from '../../math/expression/graph'
import { eigensystemOf, matrixOf, THREE } from '../../math/expression/matrices'
import type { Expression } from '../../math/expression/parse'
import { Recent } from '../../math/recent'
import { VOIGT_PAIRS } from '../../math/tensor'
import { substituted } from '../../math/expression/evaluate'
import { elasticResponse } from '../laws/elastic-response'
import { invariantDerivatives } from '../laws/invariant-response'
import { MaterialPoint } from '../laws/point'
import type { ElasticLaw, MaterialLaw } from '../material'
import type { Precision } from './settings'

/** The volumetric energy as a law of its own. */
export const volumetricLaw = ({ volumetric = 0 }: MaterialLaw): ElasticLaw => ({
  parts: [{ energy: substituted(volumetric, (name) => (name === 'v' ? 'volumeChange' : name)) }],
})

/** Ψ, and τ = Σ ∂Ψ/∂eₐ nₐ ⊗ nₐ */
function principalStress(graph: ExpressionGraph, expression: Expression): Node[] {
  const H = matrixOf((i, j) => graph.input(3 * i + j))
  const excess = matrixOf((i, j) => graph.sum([graph.dot(H[i], H[j]), graph.apply('+', H[i][j], H[j][i])]))
  const { values, vectors } = eigensystemOf(graph, excess)
  const strains = THREE.map((a) => graph.input(200 + a))
  const energy = graph.build(expression, (name) => strains[Number(name[1]) - 1])
  const [value, ...stresses] = graph.substitute(
    [energy, ...strains.map((strain) => graph.derivative(energy, strain))],
    strains.map((strain, a) => [strain, graph.formula('log1p(x) / 2', { x: values[a] })]),
  )
  const stress = VOIGT_PAIRS.map(([i, j]) =>
    graph.dot(
      stresses,
      THREE.map((a) => graph.apply('*', vectors[i][a], vectors[j][a])),
    ),
  )
  return [value, ...stress]
}

const extendedPrograms = new Recent<Compiled>(8)

/** From the inputs of a `MaterialPoint` to its Kirchhoff stress, with both in the given precision. */
export function stressProgram(law: ElasticLaw, precision: Precision): Compiled {
  const { parts, principal } = law
  if (precision === 'double') {
    const [respond, point] = [elasticResponse(law), new MaterialPoint()]
    return (inputs, outputs) => {
      for (let k = 0; k < point.input.length; k++) point.input[k] = inputs[k]
      respond(point, false)
      for (let k = 0; k < 6; k++) outputs[k] = point.stress[k]
    }
  }
  return extendedPrograms.get(JSON.stringify([parts, principal]), () => {
    const graph = new UnroundedGraph()
    const outputs = invariantDerivatives(graph, parts).slice(0, 7)
    const more = principal === undefined ? [] : principalStress(graph, principal)
    const [energy, ...stress] = outputs.map((entry, k) => graph.apply('+', entry, more[k] ?? graph.zero))
    // Where the energy has no value, the stress gets none.
    return compileDoubleDouble(stress.map((tau) => graph.formula('tau + (energy - energy)', { tau, energy })))
  })
}
