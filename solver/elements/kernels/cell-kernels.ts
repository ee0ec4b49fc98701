import { loadKernels } from '../../linear/kernels/kernels'

/** The exports of `assembly/index.ts`. */
export interface CellKernels {
  addStiffness(
    records: number,
    points: number,
    nodes: number,
    geometric: boolean,
    tangent: number,
    size: number,
    scratch: number,
  ): void
  mirror(matrix: number, size: number): void
  condense(tangent: number, residual: number, size: number, kept: number, coupling: number): void
}

const LEAST_NUMBERS = 1 << 16
let bench: { kernels: CellKernels; numbers: Float64Array } | undefined

/**
 * This thread's kernels, with room for `count` numbers. A thread has one block in hand at a time, so all terms share
 * the room: each copies in what a kernel needs, and copies out its result before it returns.
 */
export function cellBench(count: number): { readonly kernels: CellKernels; readonly numbers: Float64Array } {
  if (!bench || bench.numbers.length < count) bench = loadKernels('cell', 8 * Math.max(2 * count, LEAST_NUMBERS))
  return bench
}
