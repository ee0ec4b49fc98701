import type { Random } from '../random'
import { identity, type Graph } from './graph'

export interface Coarsening {
  readonly coarse: Graph
  readonly coarseOf: Int32Array
}

/** Heavy-edge matching in random order (Karypis and Kumar 1998). A vertex left alone is its own mate. */
function match({ size, start, neighbours, weights, edgeWeights }: Graph, heaviest: number, random: Random): Int32Array {
  const visits = identity(size)
  for (let k = 1; k < size; k++) {
    const other = random.below(k + 1)
    visits[k] = visits[other]
    visits[other] = k
  }
  const mates = new Int32Array(size).fill(-1)
  for (let visit = 0; visit < size; visit++) {
    const v = visits[visit]
    if (mates[v] >= 0) continue
    let mate = v
    let strongest = 0
    for (let k = start[v], end = start[v + 1]; k < end; k++) {
      const other = neighbours[k]
      if (mates[other] >= 0 || weights[v] + weights[other] > heaviest) continue
      const strength = edgeWeights ? edgeWeights[k] : 1
      if (strength <= strongest) continue
      strongest = strength
      mate = other
    }
    mates[v] = mate
    mates[mate] = v
  }
  return mates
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
  const slots = new Int32Array(size).fill(-1)
  for (let v = 0, count = 0; v < graph.size; v++) {
    if (mates[v] < v) continue
    const merged = coarseOf[v]
    const first = count
    for (let member = v; ; member = mates[v]) {
      weights[merged] += graph.weights[member]
      for (let k = graph.start[member], end = graph.start[member + 1]; k < end; k++) {
        const other = coarseOf[graph.neighbours[k]]
        if (other === merged) continue
        if (slots[other] < first) {
          slots[other] = count
          neighbours[count++] = other
        }
        edgeWeights[slots[other]] += graph.edgeWeights ? graph.edgeWeights[k] : 1
      }
      if (member === mates[v]) break
    }
    start[merged + 1] = count
  }
  return { coarse: { size, start, neighbours, weights, edgeWeights }, coarseOf }
}
