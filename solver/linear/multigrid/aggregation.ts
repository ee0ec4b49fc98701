import type { PackedLists } from '../sparse-matrix'
import { itemCount, listCount, mostNeighbours } from './graphs'

/** The nodes of one level. */
export interface Cloud {
  readonly positions: Float64Array
  /** The size of each node's diagonal entries. */
  readonly stiffness: Float64Array
}

export interface Aggregates {
  readonly count: number
  /** −1 for a node without neighbours, which the smoother solves alone. */
  readonly aggregateOf: Int32Array
}

/** A neighbour is near within this many times the distance of the nearest. The diagonal of a cube is inside. */
const NEAR = 2.5
/** So many are near in any case: smaller aggregates would fill the coarse matrices. */
const FEWEST_NEAR = 6
/** Nodes whose stiffnesses differ by more belong to different materials. */
const JUMP = 30

/**
 * The neighbours that a node's smooth errors resemble, nearest first. In stretched cells the size of a matrix entry is
 * a poor guide to that, and distance is a good one.
 */
export function strongNeighbours(graph: PackedLists, { positions, stiffness }: Cloud): PackedLists {
  const size = listCount(graph)
  const widest = mostNeighbours(graph)
  const start = new Int32Array(size + 1)
  const items = new Int32Array(itemCount(graph))
  const squares = new Float64Array(widest)
  const nearest = new Float64Array(FEWEST_NEAR)
  const isHub = (node: number): boolean => graph.start[node + 1] - graph.start[node] > widest
  for (let node = 0, count = 0; node < size; start[++node] = count) {
    if (isHub(node)) continue
    const first = graph.start[node]
    const degree = graph.start[node + 1] - first
    nearest.fill(Infinity)
    for (let k = 0; k < degree; k++) {
      const other = graph.items[first + k]
      squares[k] = NaN
      if (other === node || isHub(other)) continue
      const dx = positions[3 * other] - positions[3 * node]
      const dy = positions[3 * other + 1] - positions[3 * node + 1]
      const dz = positions[3 * other + 2] - positions[3 * node + 2]
      const isAlike = stiffness[other] < JUMP * stiffness[node] && stiffness[node] < JUMP * stiffness[other]
      if (!isAlike) continue
      const square = (squares[k] = dx * dx + dy * dy + dz * dz)
      let rank = FEWEST_NEAR - 1
      if (square >= nearest[rank]) continue
      for (; rank > 0 && nearest[rank - 1] > square; rank--) nearest[rank] = nearest[rank - 1]
      nearest[rank] = square
    }
    const reach = Math.max(NEAR ** 2 * nearest[0], 1.1 * nearest[FEWEST_NEAR - 1])
    for (let k = 0; k < degree; k++) {
      if (!(squares[k] <= reach)) continue
      items[count++] = graph.items[first + k]
      if (squares[k] !== nearest[0]) continue
      items[count - 1] = items[start[node]]
      items[start[node]] = graph.items[first + k]
    }
  }
  return { start, items }
}

/**
 * Greedy aggregation (Vaněk, Mandel and Brezina 1996): a node whose strong neighbours are all free takes them, and the
 * rest join a neighbour.
 */
export function aggregate(graph: PackedLists, strong: PackedLists): Aggregates {
  const size = listCount(graph)
  const widest = mostNeighbours(graph)
  const seeded = new Int32Array(size).fill(-1)
  const isHub = (node: number): boolean => graph.start[node + 1] - graph.start[node] > widest
  let count = 0
  for (let node = 0; node < size; node++) {
    const end = strong.start[node + 1]
    if (seeded[node] >= 0 || end === strong.start[node] || isHub(node)) continue
    let k = strong.start[node]
    while (k < end && seeded[strong.items[k]] < 0) k++
    if (k < end) continue
    for (k = strong.start[node]; k < end; k++) if (!isHub(strong.items[k])) seeded[strong.items[k]] = count
    seeded[node] = count++
  }

  function firstAggregate({ start, items }: PackedLists, node: number, owners: Int32Array): number {
    for (let k = start[node]; k < start[node + 1]; k++) if (owners[items[k]] >= 0) return owners[items[k]]
    return -1
  }
  const aggregateOf = seeded.map((own, node) => (own >= 0 || isHub(node) ? own : firstAggregate(strong, node, seeded)))
  for (let node = 0; node < size; node++) {
    if (aggregateOf[node] >= 0 || graph.start[node + 1] - graph.start[node] <= 1) continue
    const joined = isHub(node) ? -1 : firstAggregate(graph, node, aggregateOf)
    aggregateOf[node] = joined >= 0 ? joined : count++
  }
  return { count, aggregateOf }
}

/** One node for each list of members, at their mean. */
export function meanCloud({ positions, stiffness }: Cloud, members: PackedLists): Cloud {
  const size = listCount(members)
  const mean = { positions: new Float64Array(3 * size), stiffness: new Float64Array(size) }
  for (let node = 0; node < size; node++) {
    const share = 1 / (members.start[node + 1] - members.start[node])
    for (let k = members.start[node]; k < members.start[node + 1]; k++) {
      const member = members.items[k]
      for (let axis = 0; axis < 3; axis++) mean.positions[3 * node + axis] += share * positions[3 * member + axis]
      mean.stiffness[node] += share * stiffness[member]
    }
  }
  return mean
}
