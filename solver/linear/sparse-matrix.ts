import { sharedFloat64, sharedInt32, shareInt32 } from '../parallel/shared-arrays'

/**
 * A structurally symmetric pattern, with both triangles stored. Equations come in consecutive groups (those of one
 * node, say) whose rows share one list of columns. Every array is shared between threads.
 */
export interface SparsePattern {
  readonly size: number
  /** Group `g` holds the equations from `groupStart[g]` up to `groupStart[g + 1]`. No group is empty. */
  readonly groupStart: Int32Array
  readonly groupOf: Int32Array
  /** The columns of group `g`, ascending, run from `columnStart[g]` up to `columnStart[g + 1]` in `columns`. */
  readonly columnStart: Int32Array
  /** Whole groups, the row's own among them. */
  readonly columns: Int32Array
  /** Where each equation's row begins among the values; the last entry is their count. */
  readonly rowStart: Int32Array
}

export interface SparseMatrix {
  readonly pattern: SparsePattern
  readonly values: Float64Array
}

/** Lists of integers, packed: list `i` runs from `start[i]` up to `start[i + 1]` in `items`. */
export interface PackedLists {
  readonly start: Int32Array
  readonly items: Int32Array
}

/** For each of `itemCount` items, the lists that hold it. */
export function invertLists({ start, items }: PackedLists, itemCount: number): PackedLists {
  const inverseStart = new Int32Array(itemCount + 1)
  for (let k = 0; k < start[start.length - 1]; k++) inverseStart[items[k] + 1]++
  for (let item = 0; item < itemCount; item++) inverseStart[item + 1] += inverseStart[item]
  const next = inverseStart.slice(0, itemCount)
  const owners = new Int32Array(items.length)
  for (let list = 0; list + 1 < start.length; list++) {
    for (let k = start[list]; k < start[list + 1]; k++) owners[next[items[k]]++] = list
  }
  return { start: inverseStart, items: owners }
}

function checkGroups(groupStart: Int32Array, { start, items }: PackedLists): void {
  const groupCount = groupStart.length - 1
  for (let group = 0; group < groupCount; group++) {
    if (groupStart[group + 1] <= groupStart[group]) throw new RangeError(`Group ${group} has no equations`)
  }
  for (let k = 0; k < start[start.length - 1]; k++) {
    if (!(items[k] >= 0 && items[k] < groupCount)) throw new RangeError(`There is no group ${items[k]}`)
  }
}

/** The pattern in which the groups of each clique (an element's nodes, say) are all coupled to each other. */
export function patternFromCliques(groupStart: Int32Array, cliques: PackedLists): SparsePattern {
  checkGroups(groupStart, cliques)
  const groupCount = groupStart.length - 1
  const size = groupStart[groupCount]
  const cliquesOf = invertLists(cliques, groupCount)
  const seenBy = new Int32Array(groupCount)
  const neighbours = new Int32Array(groupCount)

  function findNeighbours(group: number, stamp: number): Int32Array {
    let count = 0
    seenBy[group] = stamp
    neighbours[count++] = group
    for (let c = cliquesOf.start[group]; c < cliquesOf.start[group + 1]; c++) {
      const clique = cliquesOf.items[c]
      for (let k = cliques.start[clique]; k < cliques.start[clique + 1]; k++) {
        const other = cliques.items[k]
        if (seenBy[other] !== stamp) neighbours[count++] = other
        seenBy[other] = stamp
      }
    }
    return neighbours.subarray(0, count)
  }

  const groupOf = sharedInt32(size)
  const columnStart = sharedInt32(groupCount + 1)
  const rowStart = sharedInt32(size + 1)
  for (let group = 0; group < groupCount; group++) {
    let width = 0
    for (const other of findNeighbours(group, group + 1)) width += groupStart[other + 1] - groupStart[other]
    columnStart[group + 1] = columnStart[group] + width
    for (let row = groupStart[group]; row < groupStart[group + 1]; row++) {
      groupOf[row] = group
      if (rowStart[row] + width > 2 ** 31 - 1) throw new RangeError('The matrix has more than 2³¹ entries')
      rowStart[row + 1] = rowStart[row] + width
    }
  }

  const columns = sharedInt32(columnStart[groupCount])
  for (let group = 0, next = 0; group < groupCount; group++) {
    for (const other of findNeighbours(group, -group - 1).sort()) {
      for (let column = groupStart[other]; column < groupStart[other + 1]; column++) columns[next++] = column
    }
  }
  return { size, groupStart: shareInt32(groupStart), groupOf, columnStart, columns, rowStart }
}

export function createMatrix(pattern: SparsePattern): SparseMatrix {
  return { pattern, values: sharedFloat64(pattern.rowStart[pattern.size]) }
}

/** Index of an entry among the values, or −1 if the pattern lacks it. */
export function entryIndex(
  { groupOf, columnStart, columns, rowStart }: SparsePattern,
  row: number,
  column: number,
): number {
  const first = columnStart[groupOf[row]]
  let low = first
  let high = columnStart[groupOf[row] + 1] - 1
  while (low <= high) {
    const middle = (low + high) >> 1
    if (columns[middle] === column) return rowStart[row] + middle - first
    if (columns[middle] < column) low = middle + 1
    else high = middle - 1
  }
  return -1
}
