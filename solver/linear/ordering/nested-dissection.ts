import { flood, identity, listsByOwner, subgraph, type Graph } from './graph'
import { orderByMinimumDegree } from './minimum-degree'
import { SeparatorFinder } from './separator'

const LEAF_SIZE = 60
/** The first separators decide most of the fill, so parts above this share of the graph get several attempts. */
const LARGE_PART = 1 / 12
const ATTEMPTS = 4

/** Sorts `vertices` by label, in place, and returns a view of each label's stretch. */
function partition(vertices: Int32Array, labels: ArrayLike<number>, labelCount: number): Int32Array[] {
  const { start, items } = listsByOwner(new Int32Array(labels), labelCount)
  for (let k = 0; k < items.length; k++) items[k] = vertices[items[k]]
  vertices.set(items)
  return Array.from({ length: labelCount }, (_, label) => vertices.subarray(start[label], start[label + 1]))
}

function components(graph: Graph, vertices: Int32Array): Int32Array[] {
  const labels = new Int32Array(graph.size).fill(-1)
  const queue = new Int32Array(graph.size)
  let count = 0
  for (let v = 0; v < graph.size; v++) if (labels[v] < 0) flood(graph, v, count++, labels, queue)
  return count === 1 ? [vertices] : partition(vertices, labels, count)
}

/** Moves the vertices that touch a large part of the graph to the end, and returns the others. */
function withoutDenseRows({ size, start }: Graph, order: Int32Array): Int32Array {
  const denseDegree = Math.max(10 * Math.sqrt(size), (3 * start[size]) / size)
  const isDense = order.map((v) => Number(start[v + 1] - start[v] > denseDegree))
  return partition(order, isDense, 2)[0]
}

/** The vertices in the order of their elimination (George 1973). The same graph always gives the same order. */
export function nestedDissection(graph: Graph): Int32Array {
  const order = identity(graph.size)
  const local = new Int32Array(graph.size).fill(-1)
  const separators = new SeparatorFinder(graph.size)
  const pending = [withoutDenseRows(graph, order)]
  for (let vertices = pending.pop(); vertices; vertices = pending.pop()) {
    if (vertices.length <= LEAF_SIZE) {
      orderByMinimumDegree(graph, vertices, local)
      continue
    }
    const part = subgraph(graph, vertices, local)
    let pieces = components(part, vertices)
    if (pieces.length === 1) {
      const attempts = part.size > LARGE_PART * graph.size ? ATTEMPTS : 1
      pieces = partition(vertices, separators.find(part, attempts), 3).slice(0, 2)
    }
    // A part that nothing separates is nearly a clique, and any order suits it.
    for (const piece of pieces) if (piece.length < vertices.length) pending.push(piece)
  }
  return order
}
