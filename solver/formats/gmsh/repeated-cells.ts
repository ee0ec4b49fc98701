import { IdIndex } from '../../mesh/id-index'
import { IntegerList } from '../number-list'

/** Further cells at one corner go into a table, so that no file makes the search quadratic. */
const LONGEST_CHAIN = 200

/** Tells a cell that has the same corners, in the same order, as an earlier one. */
export class RepeatedCells {
  /** For each cell: the place of the one before with its first corner, its id, its count of corners, and those. */
  private readonly records = new IntegerList()
  private readonly lastAt = new IdIndex()
  /** The cells of long chains, by their corners. */
  private readonly crowded = new Map<string, number>()

  /** The id of the earlier cell. Without one, this cell is remembered. */
  originalOf(id: number, corners: Float64Array, count: number): number | undefined {
    const { records, lastAt, crowded } = this
    const { values } = records
    const last = lastAt.get(corners[0]) ?? -1
    let length = 0
    for (let at = last; at >= 0; at = values[at], length++) {
      let same = 0
      while (same < count && values[at + 3 + same] === corners[same]) same++
      if (same === count && values[at + 2] === count) return values[at + 1]
    }
    if (length >= LONGEST_CHAIN) {
      const key = corners.subarray(0, count).join()
      const original = crowded.get(key)
      if (original === undefined) crowded.set(key, id)
      return original
    }
    lastAt.set(corners[0], records.length)
    for (const value of [last, id, count]) records.push(value)
    for (let a = 0; a < count; a++) records.push(corners[a])
    return undefined
  }
}
