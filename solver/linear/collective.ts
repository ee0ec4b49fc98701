import { sharedFloat64 } from '../parallel/shared-arrays'
import type { Seat } from '../parallel/team'

/** The most values that one reduction can take. */
export const REDUCTION_WIDTH = 32

export function createMailbox(threads: number): Float64Array {
  return sharedFloat64(2 * threads * REDUCTION_WIDTH)
}

/** Reductions over a team. Each includes a barrier, and combines in seat order: every thread gets the same bits. */
export class Collective {
  /** The halves of the mailbox alternate, so that a fast thread cannot overwrite what a slow one is reading. */
  private half = 0
  private readonly single = new Float64Array(1)

  constructor(
    readonly seat: Seat,
    private readonly mailbox: Float64Array,
  ) {}

  sumEach(values: Float64Array, count: number): void {
    const first = this.exchange(values, count)
    for (let k = 0; k < count; k++) {
      values[k] = 0
      for (let t = 0; t < this.seat.count; t++) values[k] += this.mailbox[first + t * REDUCTION_WIDTH + k]
    }
  }

  sum(value: number): number {
    this.single[0] = value
    this.sumEach(this.single, 1)
    return this.single[0]
  }

  /** NaN if any thread gives NaN. */
  max(value: number): number {
    this.single[0] = value
    const first = this.exchange(this.single, 1)
    let largest = -Infinity
    for (let t = 0; t < this.seat.count; t++) largest = Math.max(largest, this.mailbox[first + t * REDUCTION_WIDTH])
    return largest
  }

  private exchange(values: Float64Array, count: number): number {
    this.half = 1 - this.half
    const first = this.half * this.seat.count * REDUCTION_WIDTH
    for (let k = 0; k < count; k++) this.mailbox[first + this.seat.index * REDUCTION_WIDTH + k] = values[k]
    this.seat.barrier()
    return first
  }
}
