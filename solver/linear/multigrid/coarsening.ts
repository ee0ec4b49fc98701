import { groupGraph, inverse } from '../ordering/graph'
import { entryIndex, invertLists, type PackedLists, type SparseMatrix } from '../sparse-matrix'
import { aggregate, meanCloud, strongNeighbours, type Cloud } from './aggregation'
import type { Geometry } from './geometry'
import { listCount, mostNeighbours, ownerLists, productPattern, renumbered, slabOrder } from './graphs'

/** The patterns of one level, node by node. */
export interface LevelPattern {
  /** Points of three unknowns to a node: one in the mesh, and two for the six rigid motions of an aggregate. */
  readonly width: number
  readonly graph: PackedLists
  /** From the next coarser level. */
  readonly transfer?: {
    readonly interpolation: PackedLists
    readonly restriction: PackedLists
    /** Without it, the coarser level is that of the cells' corners. */
    readonly aggregation?: { readonly owners: PackedLists; readonly members: PackedLists }
  }
}

export interface Coarsening {
  readonly levels: LevelPattern[]
  /** The group of each node of the finest level. */
  readonly order: Int32Array
  /** The group of each node of the finest level that is aggregated. */
  readonly cornerGroups: Int32Array
}

function cloudOf({ pattern, values }: SparseMatrix, geometry: Geometry, groups: Int32Array): Cloud {
  const cloud = { positions: new Float64Array(3 * groups.length), stiffness: new Float64Array(groups.length) }
  groups.forEach((group, node) => {
    for (let axis = 0; axis < 3; axis++) cloud.positions[3 * node + axis] = geometry.positions[3 * group + axis]
    for (let row = pattern.groupStart[group]; row < pattern.groupStart[group + 1]; row++)
      cloud.stiffness[node] = Math.max(cloud.stiffness[node], values[entryIndex(pattern, row, row)])
  })
  return cloud
}

/** For each node, the corners that it follows: itself, if it is one. */
function cornerPattern({ corners }: Geometry, order: Int32Array, cornerGroups: Int32Array): PackedLists {
  const cornerOf = new Int32Array(order.length)
  cornerGroups.forEach((group, corner) => (cornerOf[group] = corner))
  const start = new Int32Array(order.length + 1)
  const items = new Int32Array(corners.items.length + cornerGroups.length)
  let count = 0
  order.forEach((group, node) => {
    if (corners.start[group] === corners.start[group + 1]) items[count++] = cornerOf[group]
    for (let k = corners.start[group]; k < corners.start[group + 1]; k++)
      if (corners.items[k] >= 0) items[count++] = cornerOf[corners.items[k]]
    start[node + 1] = count
  })
  return { start, items: items.subarray(0, count) }
}

/** Levels down to one of at most `coarsestPoints`. Quadratic cells first lose all nodes but their corners. */
export function coarsen(matrix: SparseMatrix, geometry: Geometry, coarsestPoints: number): Coarsening {
  const groups = groupGraph(matrix.pattern)
  const order = slabOrder(groups)
  const levels: LevelPattern[] = []
  let graph = renumbered(groups, order)
  let width = 1

  function descend(
    interpolation: PackedLists,
    size: number,
    aggregation?: { owners: PackedLists; members: PackedLists },
  ): void {
    const restriction = invertLists(interpolation, size)
    levels.push({ width, graph, transfer: { interpolation, restriction, aggregation } })
    const reached = productPattern(restriction, graph, listCount(graph))
    graph = invertLists(productPattern(reached, interpolation, size), size)
  }

  const { start } = geometry.corners
  const cornerGroups = order.filter((group) => start[group] === start[group + 1])
  if (cornerGroups.length < order.length) descend(cornerPattern(geometry, order, cornerGroups), cornerGroups.length)

  let cloud = cloudOf(matrix, geometry, cornerGroups)
  while (width * listCount(graph) > coarsestPoints) {
    const { count, aggregateOf } = aggregate(graph, strongNeighbours(graph, cloud))
    const owners = ownerLists(aggregateOf)
    const members = invertLists(owners, count)
    descend(productPattern(graph, owners, count, mostNeighbours(graph)), count, { owners, members })
    // Where stiffnesses differ so wildly that few nodes join up, they are not looked at again.
    const isSlow = 2 * count > aggregateOf.length
    cloud = meanCloud(cloud, members)
    if (isSlow) cloud.stiffness.fill(1)
    width = 2
  }
  levels.push({ width, graph })
  return { levels, order, cornerGroups }
}

/** The place of each equation in a vector of the finest level, which has four numbers to a node. */
export function placesOfEquations(groupOf: Int32Array, { axes }: Geometry, order: Int32Array): Int32Array {
  const nodeOf = inverse(order)
  return groupOf.map((group, equation) => 4 * nodeOf[group] + axes[equation])
}
