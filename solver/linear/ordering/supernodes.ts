import { inverse, type Graph } from './graph'

/** Sets of vertices eliminated together, in a forest. Indices are steps of the elimination order. */
export interface Supernodes {
  /** The last step of the supernode that holds each step. */
  readonly leader: Int32Array
  /** The parent of each step in the elimination tree, or −1. */
  readonly parent: Int32Array
}

/** The elimination tree, and the weight below each diagonal block of the factor, by row subtrees (Liu 1990). */
function eliminationTree(graph: Graph, order: Int32Array): { parent: Int32Array; border: Int32Array } {
  const { size, start, neighbours, weights } = graph
  const stepOf = inverse(order)
  const parent = new Int32Array(size).fill(-1)
  const border = new Int32Array(size)
  const visited = new Int32Array(size)
  for (let row = 0; row < size; row++) {
    const vertex = order[row]
    visited[row] = row
    for (let k = start[vertex]; k < start[vertex + 1]; k++) {
      for (let step = stepOf[neighbours[k]]; step < row && visited[step] !== row; step = parent[step]) {
        visited[step] = row
        border[step] += weights[vertex]
        if (parent[step] < 0) parent[step] = row
      }
    }
  }
  return { parent, border }
}

/** The share of explicit zeros worth storing to save a front: small fronts cost far more than their arithmetic. */
function toleratedZeros(pivots: number): number {
  if (pivots <= 12) return 0.5
  return pivots <= 48 ? 0.12 : 0.02
}

/** Merges columns of equal structure, then those of similar structure (Ashcraft and Grimes 1989). */
export function findSupernodes(graph: Graph, order: Int32Array): Supernodes {
  const { size } = graph
  const { parent, border } = eliminationTree(graph, order)
  const pivots = order.map((vertex) => graph.weights[vertex])
  const zeros = new Float64Array(size)
  const leader = new Int32Array(size)
  const merged = new Uint8Array(size)

  for (const relaxed of [false, true]) {
    for (let child = 0; child < size; child++) {
      if (merged[child] || parent[child] < 0) continue
      const into = relaxed ? leader[parent[child]] : parent[child]
      const width = pivots[child] + pivots[into]
      const total = zeros[child] + zeros[into] + pivots[child] * (pivots[into] + border[into] - border[child])
      const entries = width * ((width + 1) / 2 + border[into])
      if (total > (relaxed ? toleratedZeros(width) * entries : 0)) continue
      merged[child] = 1
      pivots[into] = width
      zeros[into] = total
    }
    for (let step = size - 1; step >= 0; step--) leader[step] = merged[step] ? leader[parent[step]] : step
  }
  return { leader, parent }
}
