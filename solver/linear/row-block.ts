import { sharedInt32 } from '../parallel/shared-arrays'
import { shareOf, type Seat } from '../parallel/team'
import type { SparseMatrix, SparsePattern } from './sparse-matrix'

/**
 * Finds transposed entries without a search. If `columns[k]` is column `c` of group `g`, then the entry in row `c` and
 * the first column of `g` is `values[mirror[k]]`.
 */
export function mirrorEntries({ size, groupStart, columnStart, columns, rowStart }: SparsePattern): Int32Array {
  const mirror = sharedInt32(columns.length)
  const next = rowStart.slice(0, size)
  for (let group = 0; group + 1 < groupStart.length; group++) {
    for (let k = columnStart[group]; k < columnStart[group + 1]; k++) {
      mirror[k] = next[columns[k]]
      next[columns[k]] += groupStart[group + 1] - groupStart[group]
    }
  }
  return mirror
}

/** One thread's rows `[from, to)`. Products read a whole vector and fill a local one, which starts at row `from`. */
export class RowBlock {
  readonly from: number
  readonly to: number

  constructor(
    readonly matrix: SparseMatrix,
    readonly mirror: Int32Array,
    seat: Seat,
  ) {
    ;[this.from, this.to] = shareOf(seat, matrix.pattern.size)
  }

  localVector(): Float64Array {
    return new Float64Array(this.to - this.from)
  }

  /** A x. Three rows of a group go together, and so do three adjacent columns, which spares reads of `x` and of the pattern. */
  multiply(x: Float64Array, result: Float64Array): void {
    const { from, to } = this
    const { values, pattern } = this.matrix
    const { groupStart, groupOf, columnStart, columns, rowStart } = pattern
    for (let row = from; row < to;) {
      const group = groupOf[row]
      const first = columnStart[group]
      const width = columnStart[group + 1] - first
      const start = rowStart[row]
      let sum = 0
      if (row + 3 > Math.min(groupStart[group + 1], to)) {
        for (let k = 0; k < width; k++) sum += values[start + k] * x[columns[first + k]]
        result[row++ - from] = sum
        continue
      }
      let second = 0
      let third = 0
      // The indices stay 32-bit integers, which spares a check for overflow on each.
      for (let k = first, at = start, end = first + width; k < end;) {
        const column = columns[k]
        const next = (at + width) | 0
        const last = (next + width) | 0
        const u = x[column]
        const isTriple = ((k + 2) | 0) < end && columns[(k + 2) | 0] === ((column + 2) | 0)
        if (isTriple) {
          const v = x[(column + 1) | 0]
          const w = x[(column + 2) | 0]
          sum += values[at] * u + values[(at + 1) | 0] * v + values[(at + 2) | 0] * w
          second += values[next] * u + values[(next + 1) | 0] * v + values[(next + 2) | 0] * w
          third += values[last] * u + values[(last + 1) | 0] * v + values[(last + 2) | 0] * w
          k = (k + 3) | 0
          at = (at + 3) | 0
        } else {
          sum += values[at] * u
          second += values[next] * u
          third += values[last] * u
          k = (k + 1) | 0
          at = (at + 1) | 0
        }
      }
      result[row++ - from] = sum
      result[row++ - from] = second
      result[row++ - from] = third
    }
  }

  /** |A| |x|, or |Aᵀ| |x|. */
  multiplyMagnitudes(x: Float64Array, result: Float64Array, transposed: boolean): void {
    const { from, to, mirror } = this
    const { values, pattern } = this.matrix
    const { groupStart, groupOf, columnStart, columns, rowStart } = pattern
    for (let row = from; row < to; row++) {
      const group = groupOf[row]
      const shift = transposed ? row - groupStart[group] : rowStart[row] - columnStart[group]
      let sum = 0
      for (let k = columnStart[group], end = columnStart[group + 1]; k < end; k++) {
        sum += Math.abs(values[(transposed ? mirror[k] : k) + shift] * x[columns[k]])
      }
      result[row - from] = sum
    }
  }
}
