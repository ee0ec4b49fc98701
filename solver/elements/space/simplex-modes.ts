// Products of barycentric coordinates. With the quadratic functions, the cubic ones span all cubics (Kadapa 2024, P3).
import type { Vector } from '../../math/vector'
import { edgesOf, linearLayoutOf } from '../../mesh/cell-types'
import { shapeFunctionsOf } from '../../mesh/interpolation'
import type { Basis, Mode, SimplexEnrichment } from './basis'

function modesOf({ layout: { family, cornerCount } }: Basis, kind: SimplexEnrichment): Mode[] {
  const all = [...Array(cornerCount).keys()]
  const triangles = cornerCount === 4 ? all.map((apex) => all.toSpliced(apex, 1)) : cornerCount === 3 ? [all] : []
  const bubbles = {
    bubble: [all],
    'face-bubbles': cornerCount === 4 ? [...triangles, all] : triangles,
    cubic: triangles,
  }
  return [
    ...(kind === 'cubic' ? edgesOf(family) : []).map((corners) => ({ corners, degrees: [3] })),
    ...bubbles[kind].map((corners) => ({ corners, degrees: [] })),
  ]
}

/** A mode is a scale times a product of linear factors, each given by its weights on the barycentric coordinates. */
function factorsOf({ corners, degrees }: Mode, cornerCount: number): { scale: number; factors: number[][] } {
  const units = corners.map((corner) => Array.from({ length: cornerCount }, (_, c) => +(c === corner)))
  if (degrees.length === 0) return { scale: corners.length ** corners.length, factors: units }
  return { scale: 10, factors: [...units, units[1].map((weight, c) => weight - units[0][c])] }
}

export function enrichedSimplex(nodal: Basis, kind: SimplexEnrichment): Basis {
  const { layout } = nodal
  const linear = shapeFunctionsOf(linearLayoutOf(layout))
  const modes = modesOf(nodal, kind)
  const products = modes.map((mode) => factorsOf(mode, layout.cornerCount))
  const weighed = (weights: number[], entry: (corner: number) => number): number =>
    weights.reduce((sum, weight, corner) => sum + weight * entry(corner), 0)

  /** With an axis, the derivative along it. */
  function evaluate({ scale, factors }: (typeof products)[number], natural: Vector, axis?: number): number {
    const [L, slopes] = [linear.valuesAt(natural), linear.slopesAt(natural)]
    const values = factors.map((weights) => weighed(weights, (corner) => L[corner]))
    const product = (list: number[]): number => list.reduce((a, b) => a * b, scale)
    if (axis === undefined) return product(values)
    const slopeOf = (weights: number[]): number => weighed(weights, (corner) => slopes[3 * corner + axis])
    return factors.reduce((sum, weights, k) => sum + product(values.with(k, slopeOf(weights))), 0)
  }

  return {
    layout,
    modes,
    degree: kind === 'cubic' ? 3 : layout.cornerCount,
    valuesAt: (natural) =>
      Float64Array.of(...nodal.valuesAt(natural), ...products.map((own) => evaluate(own, natural))),
    slopesAt: (natural) =>
      Float64Array.of(
        ...nodal.slopesAt(natural),
        ...products.flatMap((own) => [0, 1, 2].map((axis) => evaluate(own, natural, axis))),
      ),
  }
}
