import type { Random } from '../random'
import type { Graph } from './graph'

export interface Coarsening {
  readonly coarse: Graph
  readonly coarseOf: Int32Array
}

function shuffled(size: number, random: Random): Int32Array {
  const items = new Int32Array(size)
  for (let k = 1; k < size; k++) {
    const other = random.below(k + 1)
    items[k] = items[other]
    items[other] = k
  }
  return items
}

/** The free neighbour across the heaviest edge, or the vertex itself. */
function chooseMate(graph: Graph, vertex: number, room: number, mates: Int32Array): number {
  const { start, neighbours, weights, edgeWeights } = graph
  let mate = vertex
  let strongest = 0
  for (let k = start[vertex], end = start[vertex + 1]; k < end; k++) {
    const other = neighbours[k]
    if (edgeWeights[k] <= strongest || mates[other] >= 0 || weights[other] > room) continue
    strongest = edgeWeights[k]
    mate = other
  }
  return mate
}

/** Heavy-edge matching in random order (Karypis and Kumar 1998). A vertex left alone is its own mate. */
function match(graph: Graph, heaviest: number, random: Random): Int32Array {
  const visits = shuffled(graph.size, random)
  const mates = new Int32Array(graph.size).fill(-1)
  for (let visit = 0; visit < visits.length; visit++) {
    const v = visits[visit]
    if (mates[v] >= 0) continue
    mates[v] = chooseMate(graph, v, heaviest - graph.weights[v], mates)
    mates[mates[v]] = v
  }
  return mates
}

/**
 * Adds the edges of a vertex to `strengths`, by coarse neighbour, and lists the new neighbours from `count` on.
 * Whether a neighbour is new is too random to branch on, so each is written, and kept only if it is.
 */
function gatherEdges(
  graph: Graph,
  vertex: number,
  coarseOf: Int32Array,
  strengths: Int32Array,
  list: Int32Array,
  count: number,
): number {
  const { start, neighbours, edgeWeights } = graph
  for (let k = start[vertex], end = start[vertex + 1]; k < end; k++) {
    const other = coarseOf[neighbours[k]]
    const strength = strengths[other]
    list[count] = other
    count += (strength - 1) >>> 31
    strengths[other] = strength + edgeWeights[k]
  }
  return count
}

/** Contracts matched pairs of vertices that together weigh no more than `heaviest`. */
export function coarsen(graph: Graph, heaviest: number, random: Random): Coarsening {
  const mates = match(graph, heaviest, random)
  const coarseOf = new Int32Array(graph.size)
  let size = 0
  for (let v = 0; v < graph.size; v++) if (mates[v] >= v) coarseOf[v] = coarseOf[mates[v]] = size++

  const start = new Int32Array(size + 1)
  const weights = new Int32Array(size)
  const neighbours = new Int32Array(graph.start[graph.size])
  const edgeWeights = new Int32Array(neighbours.length)
  const strengths = new Int32Array(size)
  for (let v = 0, count = 0; v < graph.size; v++) {
    const mate = mates[v]
    if (mate < v) continue
    const merged = coarseOf[v]
    // Counts as listed already, which keeps the edge within the pair out.
    strengths[merged] = 1
    count = gatherEdges(graph, v, coarseOf, strengths, neighbours, count)
    if (mate !== v) count = gatherEdges(graph, mate, coarseOf, strengths, neighbours, count)
    for (let k = start[merged]; k < count; k++) {
      edgeWeights[k] = strengths[neighbours[k]]
      strengths[neighbours[k]] = 0
    }
    strengths[merged] = 0
    weights[merged] = graph.weights[v] + (mate === v ? 0 : graph.weights[mate])
    start[merged + 1] = count
  }
  return { coarse: { size, start, neighbours, weights, edgeWeights }, coarseOf }
}
