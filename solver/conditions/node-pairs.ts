// Which node of one selection goes with which of another, as on the opposite faces of a periodic cell.
import { add, distance, scale, subtract, vectorAt, ZERO, type Vector } from '../math/vector'
import { extentOf, type Mesh } from '../mesh/mesh'
import { PointMerger } from '../mesh/point-merger'

/** Positions agree within this share of the model's size. */
const TOLERANCE = 1e-5

/** The positions of nodes, from their centre. */
function patternOf({ coordinates }: Mesh, nodes: Int32Array): Vector[] {
  const positions = Array.from(nodes, (node) => vectorAt(coordinates, node))
  const centre = scale(positions.reduce(add, ZERO), 1 / nodes.length)
  return positions.map((position) => subtract(position, centre))
}

/** The `nodes` in the order of the `leaders`, if they are a shifted copy of them. */
export function shiftedPartners(mesh: Mesh, leaders: Int32Array, nodes: Int32Array): Int32Array | undefined {
  const tolerance = TOLERANCE * extentOf(mesh)
  const [theirs, ours] = [patternOf(mesh, leaders), patternOf(mesh, nodes)]
  if (theirs.every((position, k) => distance(position, ours[k]) <= tolerance)) return nodes
  const points = new PointMerger(tolerance)
  for (const position of ours) points.add(...position)
  const taken = new Set<number>()
  for (const position of theirs) {
    const point = points.find(...position, (own) => !taken.has(own))
    if (point < 0) return undefined
    taken.add(point)
  }
  return Int32Array.from(taken, (point) => nodes[point])
}

/** Whether two lists, node for node, look like a turned or mirrored copy of each other. */
export function areCongruent(mesh: Mesh, leaders: Int32Array, nodes: Int32Array): boolean {
  const tolerance = TOLERANCE * extentOf(mesh)
  const [theirs, ours] = [patternOf(mesh, leaders), patternOf(mesh, nodes)]
  return [0, nodes.length >> 1, nodes.length - 1].every((mark) =>
    theirs.every(
      (position, k) => Math.abs(distance(position, theirs[mark]) - distance(ours[k], ours[mark])) <= tolerance,
    ),
  )
}
