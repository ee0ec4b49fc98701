import { add, dot, normalize, scale, ZERO, type Vector } from '../../math/vector'
import { OverlapSearch, type Overlap } from './overlaps'
import { positionOf, type PlacedFace, type Surface } from './surface'

/** A sum of nodal displacements. */
export interface Stencil {
  readonly nodes: number[]
  readonly weights: number[]
}

export function applyStencil({ nodes, weights }: Stencil, values: Float64Array): Vector {
  let [x, y, z] = [0, 0, 0]
  for (let k = 0; k < nodes.length; k++) {
    x += weights[k] * values[3 * nodes[k]]
    y += weights[k] * values[3 * nodes[k] + 1]
    z += weights[k] * values[3 * nodes[k] + 2]
  }
  return [x, y, z]
}

/** Adds a multiple of a force on a stencil to the forces of its nodes. */
export function addSpread(
  { nodes, weights }: Stencil,
  force: ArrayLike<number>,
  factor: number,
  nodal: Float64Array,
): void {
  for (let k = 0; k < nodes.length; k++)
    for (let i = 0; i < 3; i++) nodal[3 * nodes[k] + i] += factor * weights[k] * force[i]
}

/** What one corner node of a surface faces. The stencil gives its motion relative to that. */
export interface Pair extends Stencil {
  readonly node: number
  readonly area: number
  /** Out of the other side. */
  readonly normal: Vector
  /** The gap is this plus the normal part of the stencil. */
  readonly offset: number
  /** When it was found: how much deeper than on average its faces penetrated at any point. */
  readonly sag: number
}

/** Sums what the faces around a node contribute to its pair. */
export class PairSum implements Stencil {
  readonly nodes: number[] = []
  readonly weights: number[] = []
  area = 0
  gap = 0
  leastGap = Infinity
  normal = ZERO

  constructor(readonly node: number) {}

  addWeight(node: number, weight: number): void {
    const place = this.nodes.indexOf(node)
    if (place >= 0) this.weights[place] += weight
    else this.weights[this.nodes.push(node) - 1] = weight
  }

  finish(displacements: Float64Array): Pair {
    const { node, nodes, area } = this
    const normal = normalize(this.normal)
    const weights = this.weights.map((weight) => weight / area)
    const offset = this.gap / area - dot(normal, applyStencil({ nodes, weights }, displacements))
    return { node, nodes, weights, area, normal, offset, sag: Math.min(this.gap / area, 0) - this.leastGap }
  }
}

export function sumAt(sums: Map<number, PairSum>, node: number): PairSum {
  return sums.get(node) ?? sums.set(node, new PairSum(node)).get(node)!
}

/** A node that faces less than this share of its own area is at the very edge of the other side. */
const GRAZING = 1e-4

/**
 * Mortar pairs: the gap of a corner node is the mean gap under its linear shape function, which is positive on faces of
 * any order (Puso, Laursen and Solberg 2008). `settled` are the displacements of the last converged state.
 */
export function mortarPairs(
  own: Surface,
  other: Surface,
  displacements: Float64Array,
  settled: Float64Array,
  reach: number,
): Pair[] {
  const search = new OverlapSearch(other.placed(displacements))
  const sums = new Map<number, PairSum>()
  for (const face of own.placed(displacements)) {
    // The far sides of two thin bodies also face each other, but were never apart.
    const wasInFront = (overlap: Overlap): boolean =>
      settledGap(own, face, overlap, settled) > -0.75 * (face.depth + overlap.other.depth)
    for (const overlap of search.opposite(face, reach, wasInFront)) addOverlap(sums, face, overlap)
  }
  return [...sums.values()]
    .filter(({ node, area }) => area > GRAZING * own.areaAt(node))
    .map((sum) => sum.finish(displacements))
}

function settledGap({ mesh }: Surface, face: PlacedFace, { other, points }: Overlap, settled: Float64Array): number {
  const height = (nodes: number[], values: number[]): number =>
    nodes.reduce((sum, node, a) => sum + values[a] * dot(positionOf(mesh, node, settled), other.normal), 0)
  return height(face.nodes, points[0].own) - height(other.nodes, points[0].other)
}

function addOverlap(sums: Map<number, PairSum>, face: PlacedFace, { other, points }: Overlap): void {
  const squareness = -dot(face.normal, other.normal)
  for (let corner = 0; corner < face.layout.cornerCount; corner++) {
    const sum = sumAt(sums, face.nodes[corner])
    const weighted = (valueOf: (point: Overlap['points'][number]) => number): number =>
      points.reduce((total, point) => total + point.area * point.corners[corner] * valueOf(point), 0)
    const area = weighted(() => 1)
    sum.area += area
    sum.gap += squareness * weighted(({ gap }) => gap)
    for (const { gap } of points) sum.leastGap = Math.min(sum.leastGap, squareness * gap)
    sum.normal = add(sum.normal, scale(other.normal, area))
    face.nodes.forEach((node, a) =>
      sum.addWeight(
        node,
        weighted(({ own }) => own[a]),
      ),
    )
    other.nodes.forEach((node, a) => sum.addWeight(node, -weighted((point) => point.other[a])))
  }
}
