import { compile } from '../../math/expression/compile'
import { ExpressionGraph, type Node } from '../../math/expression/graph'
import { matrixOf, THREE, transposed, type Matrix } from '../../math/expression/matrices'
import { Recent } from '../../math/recent'
import { VOIGT_INDEX, VOIGT_PAIRS } from '../../math/tensor'
import type { EnergyPart } from '../material'
import type { Response } from './point'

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
function kinematics(graph: ExpressionGraph, probe: Node[]): (name: string, part: EnergyPart) => Node {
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

  known.volumeChange = graph.formula('v + (1 + v) * (sqrt(det) - 1)', { v, det })

  // Green strain in the material axes, from H so that small strains keep their digits.
  const moved = axes.map((axis) => times(H, axis))
  const pushed = axes.map((axis) => times(F, axis))
  for (const [i, j] of VOIGT_PAIRS) {
    const twice = graph.dot([...axes[i], ...axes[j], ...moved[i]], [...moved[j], ...moved[i], ...moved[j]])
    known[`E${i + 1}${j + 1}`] = graph.dot([half, ...pushed[i]], [twice, ...times(strain, pushed[j])])
  }

  return (name, { fibre, families = fibre ? [fibre] : [] }) => {
    if (Object.hasOwn(known, name)) return known[name]
    const [, kind, bar, first = '1', second = first] = /^I([458])(bar)?(?:_(\d)(\d)?)?$/.exec(name) ?? []
    if (!kind) throw new Error(`An energy uses the unknown name ${name}`)
    // The deformed fibre a = F A, and c a.
    const [a, other] = [first, second].map((family) => {
      const weights = families[Number(family) - 1].map((weight) => graph.constant(weight))
      return times(F, times(transposed(axes), weights))
    })
    const ca = times(c, a)
    const full = graph.dot(ca, kind === '5' ? times(b, ca) : other)
    return bar ? graph.formula(kind === '5' ? 'shrink^2 * full' : 'shrink * full', { shrink, full }) : full
  }
}

/** Differentiates an energy of `I1`, `I2`, the fibre invariants, their isochoric forms (`I1bar`…), `J` and `E11`…`E13`. */
export function invariantResponse(parts: EnergyPart[]): Response {
  return responses.get(JSON.stringify(parts), () => differentiate(parts))
}

/** They have no state, so the check of a model and each of its terms can share one. */
const responses = new Recent<Response>(16)

/** The outputs of a point, from its inputs. */
export function invariantDerivatives(graph: ExpressionGraph, parts: EnergyPart[]): Node[] {
  const probe = probeStrain(graph)
  const variable = kinematics(graph, probe)
  const energy = graph.sum(parts.map((part) => graph.build(part.energy, (name) => variable(name, part))))
  const [stress, tangent] = probeDerivatives(graph, energy, probe)
  return graph.substitute(
    [energy, ...stress, ...tangent],
    probe.map((component) => [component, graph.zero]),
  )
}

function differentiate(parts: EnergyPart[]): Response {
  const outputs = invariantDerivatives(new ExpressionGraph(), parts)
  const stressOnly = compile(outputs.slice(0, 7))
  const everything = compile(outputs)
  return (point, withTangent) => (withTangent ? everything : stressOnly)(point.input, point.output)
}
