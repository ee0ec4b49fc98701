import { invertLists, type PackedLists, type SparsePattern } from '../sparse-matrix'

/** An undirected graph without loops. The neighbours of `v` run from `start[v]` up to `start[v + 1]`. */
export interface Graph {
  readonly size: number
  readonly start: Int32Array
  readonly neighbours: Int32Array
  readonly weights: Int32Array
  /** Every graph has them, even if all are one, so that the hot loops see a single shape of object. */
  readonly edgeWeights: Int32Array
}

/** One vertex for each group of equations, weighted by their number. */
export function groupGraph({ groupStart, groupOf, columnStart, columns }: SparsePattern): Graph {
  const size = groupStart.length - 1
  const start = new Int32Array(size + 1)
  const weights = new Int32Array(size)
  const neighbours = new Int32Array(columns.length)
  for (let group = 0; group < size; group++) weights[group] = groupStart[group + 1] - groupStart[group]
  for (let group = 0, count = 0; group < size; group++) {
    for (let k = columnStart[group]; k < columnStart[group + 1]; k += weights[groupOf[columns[k]]]) {
      if (groupOf[columns[k]] !== group) neighbours[count++] = groupOf[columns[k]]
    }
    start[group + 1] = count
  }
  return { size, start, neighbours, weights, edgeWeights: new Int32Array(start[size]).fill(1) }
}

/**
 * The graph among `vertices`, renumbered in their order. Every edge must weigh one. `local` is scratch that holds −1
 * before and after.
 */
export function subgraph(graph: Graph, vertices: Int32Array, local: Int32Array): Graph {
  const size = vertices.length
  let edgeBound = 0
  for (let v = 0; v < size; v++) {
    local[vertices[v]] = v
    edgeBound += graph.start[vertices[v] + 1] - graph.start[vertices[v]]
  }
  const start = new Int32Array(size + 1)
  const weights = new Int32Array(size)
  const neighbours = new Int32Array(edgeBound)
  for (let v = 0, count = 0; v < size; v++) {
    for (let k = graph.start[vertices[v]], end = graph.start[vertices[v] + 1]; k < end; k++) {
      const other = local[graph.neighbours[k]]
      if (other >= 0) neighbours[count++] = other
    }
    start[v + 1] = count
    weights[v] = graph.weights[vertices[v]]
  }
  for (let v = 0; v < size; v++) local[vertices[v]] = -1
  return { size, start, neighbours, weights, edgeWeights: graph.edgeWeights }
}

/** Labels the vertices marked −1 that `seed` reaches, and lists them breadth first in `queue`. Returns their count. */
export function flood(
  { start, neighbours }: Graph,
  seed: number,
  label: number,
  labels: Int32Array,
  queue: Int32Array,
): number {
  let length = 1
  queue[0] = seed
  labels[seed] = label
  for (let head = 0; head < length; head++) {
    for (let k = start[queue[head]], end = start[queue[head] + 1]; k < end; k++) {
      if (labels[neighbours[k]] >= 0) continue
      labels[neighbours[k]] = label
      queue[length++] = neighbours[k]
    }
  }
  return length
}

export function totalWeight({ size, weights }: Graph): number {
  let total = 0
  for (let v = 0; v < size; v++) total += weights[v]
  return total
}

export function identity(size: number): Int32Array {
  const items = new Int32Array(size)
  for (let k = 0; k < size; k++) items[k] = k
  return items
}

export function inverse(permutation: Int32Array): Int32Array {
  const positions = new Int32Array(permutation.length)
  for (let k = 0; k < permutation.length; k++) positions[permutation[k]] = k
  return positions
}

/** For each of `count` owners, the indices at which `owners` names it. */
export function listsByOwner(owners: Int32Array, count: number): PackedLists {
  return invertLists({ start: identity(owners.length + 1), items: owners }, count)
}
