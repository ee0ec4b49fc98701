import type { Collective } from '../collective'
import type { Scaling } from '../equilibration'
import type { Substitution } from '../factorization/substitution'
import type { RowBlock } from '../row-block'

export function localDot(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k]
  return sum
}

export function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += factor * source[k]
}

export function divide(vector: Float64Array, divisor: number): void {
  for (let k = 0; k < vector.length; k++) vector[k] /= divisor
}

/**
 * Entry by entry, `source` times the `scales` that begin at `from`. A long loop needs a function of its own: compiled
 * while it first runs, it would be thrown away at each call, on reaching code that has not run yet.
 */
export function scaleInto(target: Float64Array, source: Float64Array, scales: Float64Array, from: number): void {
  for (let k = 0; k < source.length; k++) target[k] = scales[from + k] * source[k]
}

/** The equilibrated matrix and its factor. Vectors hold one thread's rows; every thread must make the same calls. */
export class ScaledSystem {
  constructor(
    readonly block: RowBlock,
    readonly team: Collective,
    private readonly scaling: Scaling,
    private readonly substitution: Pick<Substitution, 'solve'>,
    /** Shared scratch for a whole vector. */
    private readonly operand: Float64Array,
  ) {}

  dot(a: Float64Array, b: Float64Array): number {
    return this.team.sum(localDot(a, b))
  }

  norm(vector: Float64Array): number {
    return Math.sqrt(this.dot(vector, vector))
  }

  /** A x, or |A| |x|. */
  multiply(x: Float64Array, result: Float64Array, magnitudes: boolean = false): void {
    const { block, operand } = this
    const { rows, columns } = this.scaling
    scaleInto(operand.subarray(block.from), x, columns, block.from)
    this.team.seat.barrier()
    if (magnitudes) block.multiplyMagnitudes(operand, result, false)
    else block.multiply(operand, result)
    scaleInto(result, result, rows, block.from)
    this.team.seat.barrier()
  }

  applyFactor(rightHandSide: Float64Array, solution: Float64Array, transposed: boolean = false): void {
    this.substitution.solve(rightHandSide, solution, this.block.from, transposed)
  }

  /** The equation with the largest entry; one that is not finite counts as the largest. */
  dominantEquation(vector: Float64Array): number {
    let largest = -1
    let equation = -1
    for (let k = 0; k < vector.length; k++) {
      const magnitude = Number.isNaN(vector[k]) ? Infinity : Math.abs(vector[k])
      if (magnitude <= largest) continue
      largest = magnitude
      equation = this.block.from + k
    }
    return this.team.max(this.team.max(largest) === largest ? equation : -1)
  }
}
