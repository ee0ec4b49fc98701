import type { Seat } from '../../parallel/team'
import type { Factor } from './factor'
import type { Schedule } from './schedule'

/** Shared vectors, indexed by equation. */
export interface SubstitutionVectors {
  readonly input: Float64Array
  readonly output: Float64Array
  /** What each thread has yet to add to the right-hand side. All zero between solves. */
  readonly pending: Float64Array[]
}

/** One thread's part in the triangular solves, up the assembly tree and down again. */
export class Substitution {
  constructor(
    private readonly factor: Factor,
    private readonly schedule: Schedule,
    private readonly vectors: SubstitutionVectors,
    private readonly seat: Seat,
  ) {}

  /** Solves with the factor or its transpose. This thread supplies and receives the rows from `from` on. */
  solve(rightHandSide: Float64Array, solution: Float64Array, from: number, transposed: boolean): void {
    const { seat } = this
    const { stages } = this.schedule
    this.vectors.input.set(rightHandSide, from)
    seat.barrier()
    for (let stage = 0; stage < stages.length; stage++) {
      const fronts = stages[stage][seat.index]
      for (let k = 0; k < fronts.length; k++) this.forward(fronts[k], stage > 0, transposed)
      seat.barrier()
    }
    for (let stage = stages.length - 1; stage >= 0; stage--) {
      const fronts = stages[stage][seat.index]
      for (let k = fronts.length - 1; k >= 0; k--) this.backward(fronts[k], transposed)
      seat.barrier()
    }
    solution.set(this.vectors.output.subarray(from, from + solution.length))
  }

  private forward(front: number, isShared: boolean, transposed: boolean): void {
    const { factor, seat } = this
    const { input, output, pending } = this.vectors
    const { int32, float32, float64, kernels } = factor.chunkOf(front)
    const record = factor.recordOf(front)
    const vector = record.format.single ? float32 : float64
    const pivots = factor.table.eliminated[front]
    const rows = (transposed ? record.columns : record.rows) >> 2
    const columns = (transposed ? record.rows : record.columns) >> 2
    const address = factor.vectorOf(seat.index)
    const local = address >> (record.format.single ? 2 : 3)
    const own = pending[seat.index]
    const size = record.size | 0

    for (let k = 0; k < pivots; k++) vector[local + k] = input[int32[rows + k]]
    for (let thread = 0; thread < seat.count; thread++) {
      if (!isShared && thread !== seat.index) continue
      const updates = pending[thread]
      for (let k = 0; k < pivots; k++) {
        vector[local + k] += updates[int32[rows + k]]
        updates[int32[rows + k]] = 0
      }
    }
    for (let k = pivots; k < size; k++) vector[local + k] = own[int32[rows + k]]
    record.open(kernels)
    kernels.solveForward(record.format.single, transposed ? record.upper : record.lower, pivots, address)
    for (let k = 0; k < pivots; k++) output[int32[columns + k]] = vector[local + k]
    for (let k = pivots; k < size; k++) own[int32[rows + k]] = vector[local + k]
  }

  private backward(front: number, transposed: boolean): void {
    const { output } = this.vectors
    const chunk = this.factor.chunkOf(front)
    const record = this.factor.recordOf(front)
    const unknowns = (transposed ? record.rows : record.columns) >> 2
    const address = this.factor.vectorOf(this.seat.index)
    const local = address >> (record.format.single ? 2 : 3)
    const pivots = this.factor.table.eliminated[front]
    const { int32 } = chunk
    const vector = record.format.single ? chunk.float32 : chunk.float64
    for (let k = 0, size = record.size | 0; k < size; k++) vector[local + k] = output[int32[unknowns + k]]
    record.open(chunk.kernels)
    chunk.kernels.solveBackward(record.format.single, transposed ? record.lower : record.upper, pivots, address)
    for (let k = 0; k < pivots; k++) output[int32[unknowns + k]] = vector[local + k]
  }
}
