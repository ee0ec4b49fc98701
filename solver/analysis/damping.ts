import { entryIndex } from '../linear/sparse-matrix'
import type { System } from './system'

/** Relative to the diagonal. */
const LEAST = 1e-7
const MOST = 1e-1

/**
 * Levenberg and Marquardt's shift of the tangent, for where a strut slips or a wall buckles and the tangent points
 * nowhere. It leaves the residual alone, so it changes the way to an equilibrium and not the equilibrium.
 */
export class Damping {
  private share = 0

  get isOn(): boolean {
    return this.share > 0
  }

  applyTo({ linear: { matrix, equations }, shared }: System): void {
    if (!this.isOn) return
    equations.unknownOf.forEach((unknown, k) => {
      const at = entryIndex(matrix.pattern, k, k)
      if (shared.kindOf[unknown] === 0) matrix.values[at] += this.share * Math.abs(matrix.values[at])
    })
  }

  /** `length` is the share of the last correction that led downhill. */
  adapt(length: number): void {
    if (length < 0.15) this.share = Math.min(Math.max(10 * this.share, 10 * LEAST), MOST)
    else if (length === 1) this.share = this.share > LEAST ? this.share / 10 : 0
  }
}
