import type { Collective } from './collective'
import type { RowBlock } from './row-block'
import { entryIndex } from './sparse-matrix'

/** The solver works on diag(rows) A diag(columns). Both arrays are shared. */
export interface Scaling {
  readonly rows: Float64Array
  readonly columns: Float64Array
}

const BALANCED = 0.1
const MOST_SWEEPS = 100
/** The factor by which a row may grow or shrink before its scale is out of date. */
const LARGEST_DRIFT = 4

/** The largest entry of a row or its column, each weighted by the other equation's scale if `scales` is given. */
function strongestCoupling({ matrix, mirror }: RowBlock, row: number, scales?: Float64Array): number {
  const { groupStart, groupOf, columnStart, columns, rowStart } = matrix.pattern
  const group = groupOf[row]
  let strongest = 0
  for (let k = columnStart[group]; k < columnStart[group + 1]; k++) {
    const entry = Math.abs(matrix.values[rowStart[row] + k - columnStart[group]])
    const transposed = Math.abs(matrix.values[mirror[k] + row - groupStart[group]])
    strongest = Math.max(strongest, Math.max(entry, transposed) * (scales ? scales[columns[k]] : 1))
  }
  return strongest
}

/** A start that is the same in every system of units: unit diagonal, and unit coupling where the diagonal is zero. */
function startScaling(block: RowBlock, scales: Float64Array): void {
  const { pattern, values } = block.matrix
  for (let row = 0; row < pattern.size; row++) {
    const diagonal = Math.abs(values[entryIndex(pattern, row, row)])
    scales[row] = diagonal > 0 && diagonal < Infinity ? 1 / Math.sqrt(diagonal) : 0
  }
  for (const lastChance of [false, true]) {
    for (let row = 0; row < pattern.size; row++) {
      if (scales[row] > 0) continue
      let coupling = strongestCoupling(block, row, scales)
      if (coupling === 0 && !lastChance) continue
      coupling ||= Math.sqrt(strongestCoupling(block, row))
      scales[row] = coupling > 0 && coupling < Infinity ? 1 / coupling : 1
    }
  }
}

/**
 * Scales until the magnitudes in each row and column sum to about one (Knight, Ruiz and Uçar 2014). Unlike the maximum
 * norm, the sum cannot settle with a stiffness block that has vanished beside its constraints.
 * Returns an equation whose row or column is zero or not finite, or −1.
 */
export function equilibrate(block: RowBlock, team: Collective, { rows, columns }: Scaling, symmetric: boolean): number {
  const { from, to } = block
  if (team.seat.index === 0) {
    startScaling(block, rows)
    columns.set(rows)
  }
  const rowSums = block.localVector()
  const columnSums = symmetric ? rowSums : block.localVector()
  for (let sweep = 1; ; sweep++) {
    team.seat.barrier()
    block.multiplyMagnitudes(columns, rowSums, false)
    if (!symmetric) block.multiplyMagnitudes(rows, columnSums, true)
    let imbalance = 0
    let broken = -1
    for (let e = from; e < to; e++) {
      const rowSum = rowSums[e - from] * rows[e]
      const columnSum = columnSums[e - from] * columns[e]
      if (!(rowSum * columnSum > 0 && rowSum * columnSum < Infinity)) broken = e
      imbalance = Math.max(imbalance, Math.abs(rowSum - 1), Math.abs(columnSum - 1))
    }
    broken = team.max(broken)
    if (broken >= 0 || team.max(imbalance) <= BALANCED || sweep === MOST_SWEEPS) return broken
    for (let e = from; e < to; e++) {
      rows[e] /= Math.sqrt(rowSums[e - from] * rows[e])
      columns[e] /= Math.sqrt(columnSums[e - from] * columns[e])
    }
  }
}

/** Whether the scaling still suits the values. If not, a norm of the scaled residual may overlook whole equations. */
export function isStillBalanced(block: RowBlock, team: Collective, { rows, columns }: Scaling): boolean {
  const sums = block.localVector()
  block.multiplyMagnitudes(columns, sums, false)
  let drift = 0
  for (let k = 0; k < sums.length; k++) {
    const sum = sums[k] * rows[block.from + k]
    drift = Math.max(drift, sum, 1 / sum)
  }
  return team.max(drift) <= LARGEST_DRIFT
}
