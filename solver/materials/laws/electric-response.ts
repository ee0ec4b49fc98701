import { compile } from '../../math/expression/compile'
import { ExpressionGraph } from '../../math/expression/graph'
import type { Expression } from '../../math/expression/parse'
import { probeDerivatives, probeStrain } from './invariant-response'
import type { Response } from './point'

/** Of the probe's C = 1 + 2ε: its determinant, and that times g · C⁻¹ g. The nominal field stays as it is. */
const DETERMINANT = 'xx * yy * zz + 2 * xy * yz * xz - xx * yz^2 - yy * xz^2 - zz * xy^2'
const ADJUGATE_FORM = `x^2 * (yy * zz - yz^2) + y^2 * (xx * zz - xz^2) + z^2 * (xx * yy - xy^2)
  + 2 * (x * y * (xz * yz - xy * zz) + y * z * (xy * xz - xx * yz) + x * z * (xy * yz - xz * yy))`

/** Adds the stress and tangent of an energy in `J` and `EE`, and sets the point's electric outputs. */
export function electricResponse(expression: Expression): Response {
  const graph = new ExpressionGraph()
  const probe = probeStrain(graph)
  const gradient = [0, 1, 2].map((i) => graph.input(i))
  const [x, y, z] = gradient
  const [xx, yy, zz] = probe.slice(0, 3).map((e) => graph.formula('1 + 2 * e', { e }))
  const [xy, yz, xz] = probe.slice(3)
  const nodes = { x, y, z, xx, yy, zz, xy, yz, xz }
  const det = graph.formula(DETERMINANT, nodes)
  const known = {
    J: graph.formula('(1 + v) * sqrt(det)', { v: graph.input(3), det }),
    EE: graph.apply('/', graph.formula(ADJUGATE_FORM, nodes), det),
  }
  const energy = graph.build(expression, (name) => known[name as keyof typeof known])
  const [stress, tangent] = probeDerivatives(graph, energy, probe)
  const flux = gradient.map((entry) => graph.derivative(energy, entry))
  const slopes = [...flux, ...stress].flatMap((output) => gradient.map((entry) => graph.derivative(output, entry)))
  const all = graph.substitute(
    [energy, ...stress, ...flux, ...slopes, ...tangent],
    probe.map((component) => [component, graph.zero]),
  )
  const [forcesOnly, everything] = [compile(all.slice(0, 10)), compile(all)]
  const [inputs, outputs] = [new Float64Array(4), new Float64Array(all.length)]
  const electric = outputs.subarray(0, all.length - 36)

  return (point, withTangent) => {
    inputs.set(point.fieldGradient)
    inputs[3] = point.volumeChange
    ;(withTangent ? everything : forcesOnly)(inputs, outputs)
    point.electric.set(electric)
    for (let k = 0; k < 6; k++) point.stress[k] += point.maxwellStress[k]
    if (withTangent) for (let k = 0; k < 36; k++) point.tangent[k] += outputs[electric.length + k]
  }
}
