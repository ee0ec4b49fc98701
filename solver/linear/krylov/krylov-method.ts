import type { ScaledSystem } from '../iteration/scaled-system'

/** Judges an iteration by its rate. It may start slowly, but not fall behind for good. */
export class Pace {
  iterations = 0
  private digits = 0

  constructor(private readonly iterationsPerDigit: number) {}

  /** Enters an iteration, after which some measure of the error is `reduction` times that of the start. */
  record(reduction: number): void {
    this.iterations++
    this.observe(reduction)
  }

  observe(reduction: number): void {
    if (reduction > 0) this.digits = Math.max(this.digits, -Math.log10(reduction))
  }

  /** The iterations that are left unless there is more progress. */
  get credit(): number {
    return Math.ceil(this.iterationsPerDigit * (this.digits + Pace.GRACE)) - this.iterations
  }

  private static readonly GRACE = 2
}

export interface Pass {
  readonly system: ScaledSystem
  /** Of `x`, for a load of length one. The method may overwrite it. */
  readonly residual: Float64Array
  readonly x: Float64Array
  readonly tolerance: number
  readonly pace: Pace
}

/** A residual under this share of the solution's length is lost in the round-off of computing it. */
export const NOISE = Number.EPSILON / 4

export interface KrylovMethod {
  /** Improves `x` until the method's own residual is small enough, it falls behind, or it breaks down. */
  run(pass: Pass): 'stopped' | 'indefinite'
}
