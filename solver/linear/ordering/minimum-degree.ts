import type { Graph } from './graph'

/**
 * Reorders a small set of vertices in place by exact minimum degree, on a bit matrix. Their neighbours outside the set
 * count in the degrees (Pellegrini, Roman and Amestoy 2000). `local` is scratch that holds −1 before and after.
 */
export function orderByMinimumDegree(graph: Graph, vertices: Int32Array, local: Int32Array): void {
  const { start, neighbours } = graph
  const count = vertices.length
  if (count <= 2) return
  const members = Array.from(vertices)
  for (let v = 0; v < count; v++) local[members[v]] = v
  for (let v = 0; v < count; v++) {
    for (let k = start[members[v]]; k < start[members[v] + 1]; k++) {
      if (local[neighbours[k]] < 0) local[neighbours[k]] = members.push(neighbours[k]) - 1
    }
  }

  const words = (members.length + 31) >> 5
  const weights = new Int32Array(members.length)
  for (let v = 0; v < members.length; v++) weights[v] = graph.weights[members[v]]
  const adjacent = new Int32Array(count * words)
  const degrees = new Int32Array(count)
  for (let v = 0; v < count; v++) {
    adjacent[v * words + (v >> 5)] |= 1 << v
    for (let k = start[members[v]]; k < start[members[v] + 1]; k++) {
      const other = local[neighbours[k]]
      adjacent[v * words + (other >> 5)] |= 1 << other
      degrees[v] += weights[other]
    }
  }
  for (const member of members) local[member] = -1

  for (let step = 0; step < count; step++) {
    let pivot = -1
    for (let v = 0; v < count; v++) if (degrees[v] >= 0 && (pivot < 0 || degrees[v] < degrees[pivot])) pivot = v
    vertices[step] = members[pivot]
    degrees[pivot] = -1
    eliminate(pivot, words, weights, adjacent, degrees)
  }
}

/** Joins the pivot's remaining neighbours into a clique. */
function eliminate(pivot: number, words: number, weights: Int32Array, adjacent: Int32Array, degrees: Int32Array): void {
  for (let v = 0; v < degrees.length; v++) {
    if (degrees[v] < 0 || (adjacent[pivot * words + (v >> 5)] & (1 << v)) === 0) continue
    for (let word = 0; word < words; word++) {
      let fill = adjacent[pivot * words + word] & ~adjacent[v * words + word]
      adjacent[v * words + word] |= fill
      for (; fill !== 0; fill &= fill - 1) degrees[v] += weights[32 * word + 31 - Math.clz32(fill & -fill)]
    }
    adjacent[v * words + (pivot >> 5)] &= ~(1 << pivot)
    degrees[v] -= weights[pivot]
  }
}
