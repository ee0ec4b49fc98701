import { sharedInt32, shareInt32 } from '../../parallel/shared-arrays'
import type { PackedLists, SparsePattern } from '../sparse-matrix'
import { groupGraph, inverse, listsByOwner, type Graph } from './graph'
import { nestedDissection } from './nested-dissection'
import { findSupernodes, type Supernodes } from './supernodes'

/** The fronts of a multifrontal factorization before any pivot is delayed, in postorder. Every array is shared. */
export interface AssemblyTree {
  /** −1 for a root. */
  readonly parent: Int32Array
  readonly children: PackedLists
  /** Each front's pivots and then its border, in the order of elimination. */
  readonly equations: PackedLists
  readonly pivotCount: Int32Array
  /** Each equation's place in the order of elimination. */
  readonly rank: Int32Array
}

/** Numbers the supernodes in postorder. Returns the front of each step, and the parent of each front. */
function numberFronts({ leader, parent }: Supernodes): { frontOf: Int32Array; frontParent: Int32Array } {
  const leaders = leader.filter((last, step) => last === step)
  const subtreeSize = new Int32Array(leader.length)
  for (const step of leaders) {
    subtreeSize[step]++
    if (parent[step] >= 0) subtreeSize[leader[parent[step]]] += subtreeSize[step]
  }
  const number = new Int32Array(leader.length)
  const frontParent = sharedInt32(leaders.length)
  // Each subtree takes the highest numbers still free below its parent; the last slot serves the roots.
  const free = new Int32Array(leader.length + 1).fill(leaders.length - 1)
  for (const step of leaders.reverse()) {
    const above = parent[step] < 0 ? leader.length : leader[parent[step]]
    number[step] = free[above]
    free[above] -= subtreeSize[step]
    free[step] = number[step] - 1
    frontParent[number[step]] = parent[step] < 0 ? -1 : number[above]
  }
  return { frontOf: leader.map((last) => number[last]), frontParent }
}

/** The steps of each front's border, ascending: what its pivots and its children's borders reach beyond it. */
function findBorders(graph: Graph, order: Int32Array, pivotStart: Int32Array, children: PackedLists): Int32Array[] {
  const stepOf = inverse(order)
  const seenBy = new Int32Array(graph.size).fill(-1)
  const found = new Int32Array(graph.size)
  const borders: Int32Array[] = []
  let count = 0
  function reach(step: number, front: number): void {
    if (step >= pivotStart[front + 1] && seenBy[step] !== front) found[count++] = step
    seenBy[step] = front
  }
  for (let front = 0; front + 1 < pivotStart.length; front++) {
    count = 0
    for (let step = pivotStart[front]; step < pivotStart[front + 1]; step++) {
      const vertex = order[step]
      for (let k = graph.start[vertex]; k < graph.start[vertex + 1]; k++) reach(stepOf[graph.neighbours[k]], front)
    }
    for (let c = children.start[front]; c < children.start[front + 1]; c++) {
      const border = borders[children.items[c]]
      for (let k = 0; k < border.length; k++) reach(border[k], front)
    }
    borders.push(found.slice(0, count).sort())
  }
  return borders
}

export function buildAssemblyTree(pattern: SparsePattern): AssemblyTree {
  const graph = groupGraph(pattern)
  const dissection = nestedDissection(graph)
  const { frontOf, frontParent: parent } = numberFronts(findSupernodes(graph, dissection))
  const fronts = parent.length
  const pivots = listsByOwner(frontOf, fronts)
  const order = pivots.items.map((step) => dissection[step])
  const children = listsByOwner(
    parent.map((above) => (above < 0 ? fronts : above)),
    fronts + 1,
  )
  const borders = findBorders(graph, order, pivots.start, children)

  let total = pattern.size
  for (const border of borders) for (let k = 0; k < border.length; k++) total += graph.weights[order[border[k]]]
  const equations = { start: sharedInt32(fronts + 1), items: sharedInt32(total) }
  const pivotCount = sharedInt32(fronts)
  const rank = sharedInt32(pattern.size)
  let next = 0
  function append(step: number): void {
    const group = order[step]
    for (let e = pattern.groupStart[group]; e < pattern.groupStart[group + 1]; e++) equations.items[next++] = e
  }
  for (let front = 0, ranked = 0; front < fronts; front++) {
    for (let step = pivots.start[front]; step < pivots.start[front + 1]; step++) append(step)
    pivotCount[front] = next - equations.start[front]
    for (let k = equations.start[front]; k < next; k++) rank[equations.items[k]] = ranked++
    for (let k = 0; k < borders[front].length; k++) append(borders[front][k])
    equations.start[front + 1] = next
  }
  const sharedChildren = { start: shareInt32(children.start), items: shareInt32(children.items) }
  return { parent, children: sharedChildren, equations, pivotCount, rank }
}

export function frontSize({ equations }: AssemblyTree, front: number): number {
  return equations.start[front + 1] - equations.start[front]
}

/** Entries in the first `columns` columns of a lower triangle. */
export function trapezoidEntries(size: number, columns: number): number {
  return (columns * (2 * size - columns + 1)) / 2
}

/** The operations that LDLᵀ spends on a front: the sum of the squared heights of its pivot columns. */
export function frontFlops(size: number, pivots: number): number {
  const squares = (n: number): number => (n * (n + 1) * (2 * n + 1)) / 6
  return squares(size) - squares(size - pivots)
}

/** The size of an LDLᵀ factor. LU takes twice as much of both. */
export interface FactorSize {
  readonly entries: number
  readonly flops: number
}

export function factorSize(tree: AssemblyTree): FactorSize {
  let entries = 0
  let flops = 0
  tree.pivotCount.forEach((pivots, front) => {
    entries += trapezoidEntries(frontSize(tree, front), pivots)
    flops += frontFlops(frontSize(tree, front), pivots)
  })
  return { entries, flops }
}
