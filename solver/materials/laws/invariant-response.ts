import { compile } from '../../math/expression/compile'
import { ExpressionGraph, type Node } from '../../math/expression/graph'
import { Recent } from '../../math/recent'
import { VOIGT_INDEX, VOIGT_PAIRS } from '../../math/tensor'
import type { Vector } from '../../math/vector'
import type { EnergyPart } from '../material'
import type { Response } from './point'

type Matrix = Node[][]
const THREE = [0, 1, 2]
const matrixOf = (entry: (i: number, j: number) => Node): Matrix => THREE.map((i) => THREE.map((j) => entry(i, j)))
/** Inputs beyond those of a point. They are set to zero before any code is emitted. */
const FIRST_PROBE_INPUT = 100

/** The six components of a small Green strain that is laid on top of the deformation. */
export function probeStrain(graph: ExpressionGraph): Node[] {
  return VOIGT_PAIRS.map((_, k) => graph.input(FIRST_PROBE_INPUT + k))
}

/** The stress and the 6×6 tangent of an energy, still as functions of the probe. */
export function probeDerivatives(graph: ExpressionGraph, energy: Node, probe: Node[]): [Node[], Node[]] {
  const stress = probe.map((component) => graph.derivative(energy, component))
  const tangent = probe.flatMap((_, i) =>
    probe.map((_, j) => graph.derivative(stress[Math.min(i, j)], probe[Math.max(i, j)])),
  )
  return [stress, tangent]
}

/**
 * The names that an energy may use, after a small Green strain `probe` has been laid on top of the deformation.
 * Derivatives by the probe, at zero, are the Kirchhoff stress and the spatial moduli: no push-forward is needed.
 */
function kinematics(graph: ExpressionGraph, probe: Node[]): (name: string, fibre?: Vector) => Node {
  const half = graph.constant(0.5)
  const times = (a: Matrix, v: Node[]): Node[] => a.map((row) => graph.dot(row, v))
  const delta = (i: number, j: number): Node => (i === j ? graph.one : graph.zero)
  const H = matrixOf((i, j) => graph.input(3 * i + j))
  const axes = matrixOf((i, j) => graph.input(9 + 3 * i + j))
  const F = matrixOf((i, j) => graph.apply('+', H[i][j], delta(i, j)))
  const b = matrixOf((i, j) => graph.dot(F[i], F[j]))
  const strain = matrixOf((i, j) => graph.apply('*', probe[VOIGT_INDEX[3 * i + j]], i === j ? graph.one : half))
  const c = matrixOf((i, j) => graph.formula('d + 2 * e', { d: delta(i, j), e: strain[i][j] }))
  const cb = matrixOf((i, j) => graph.dot(c[i], b[j]))

  const I1 = graph.sum(THREE.map((i) => cb[i][i]))
  const square = graph.dot(cb.flat(), matrixOf((i, j) => cb[j][i]).flat())
  const I2 = graph.formula('(I1^2 - square) / 2', { I1, square })
  const [[xx, xy, xz], [, yy, yz], [, , zz]] = c
  const det = graph.formula('xx * yy * zz + 2 * xy * yz * xz - xx * yz^2 - yy * xz^2 - zz * xy^2', {
    xx,
    yy,
    zz,
    xy,
    yz,
    xz,
  })
  const v = graph.input(18)
  const J = graph.formula('(1 + v) * sqrt(det)', { v, det })
  const shrink = graph.formula('cbrt(1 + v)^-2 / cbrt(det)', { v, det })
  const I1bar = graph.apply('*', shrink, I1)
  const known: Record<string, Node> = { J, I1, I2, I1bar, I2bar: graph.formula('shrink^2 * I2', { shrink, I2 }) }

  // Green strain in the material axes, from H so that small strains keep their digits.
  const moved = axes.map((axis) => times(H, axis))
  const pushed = axes.map((axis) => times(F, axis))
  for (const [i, j] of VOIGT_PAIRS) {
    const twice = graph.dot([...axes[i], ...axes[j], ...moved[i]], [...moved[j], ...moved[i], ...moved[j]])
    known[`E${i + 1}${j + 1}`] = graph.dot([half, ...pushed[i]], [twice, ...times(strain, pushed[j])])
  }

  return (name, fibre) => {
    if (name in known) return known[name]
    if (!fibre || !/^I4(bar)?$/.test(name)) throw new Error(`An energy uses the unknown name ${name}`)
    const weights = fibre.map((weight) => graph.constant(weight))
    const a = times(
      F,
      times(
        matrixOf((i, j) => axes[j][i]),
        weights,
      ),
    )
    const I4 = graph.dot(a, times(c, a))
    return name === 'I4' ? I4 : graph.apply('*', shrink, I4)
  }
}

/** Differentiates an energy of `I1`, `I2`, `I4`, their isochoric forms (`I1bar`…), `J` and `E11`…`E13`. */
export function invariantResponse(parts: EnergyPart[]): Response {
  return responses.get(JSON.stringify(parts), () => differentiate(parts))
}

/** They have no state, so the check of a model and each of its terms can share one. */
const responses = new Recent<Response>(16)

function differentiate(parts: EnergyPart[]): Response {
  const graph = new ExpressionGraph()
  const probe = probeStrain(graph)
  const variable = kinematics(graph, probe)
  const energy = graph.sum(parts.map((part) => graph.build(part.energy, (name) => variable(name, part.fibre))))
  const [stress, tangent] = probeDerivatives(graph, energy, probe)
  const outputs = graph.substitute(
    [energy, ...stress, ...tangent],
    probe.map((component) => [component, graph.zero]),
  )
  const stressOnly = compile(outputs.slice(0, 7))
  const everything = compile(outputs)
  return (point, withTangent) => (withTangent ? everything : stressOnly)(point.input, point.output)
}
