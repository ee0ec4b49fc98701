import type { BlockWork } from '../../elements/term'
import { solveDense } from '../../math/dense'

/** Static condensation of the last `count` unknowns of the blocks of one term. */
export class Condensation {
  private readonly pivots: Float64Array
  private readonly coupling: Float64Array

  /** `store` has room for `count` × (`kept` + 1) numbers per block: K_ii⁻¹ [K_ie, r_i]. */
  constructor(
    private readonly count: number,
    private readonly kept: number,
    private readonly store: Float64Array,
  ) {
    this.pivots = new Float64Array(count * count)
    this.coupling = new Float64Array(count * (kept + 1))
  }

  /** Leaves the Schur complement and its residual in the places of the kept unknowns. */
  condense(block: number, { tangent, residual, size }: BlockWork): void {
    const { count, kept, pivots, coupling } = this
    const width = kept + 1
    for (let l = 0; l < count; l++) {
      const row = (kept + l) * size
      for (let j = 0; j < kept; j++) coupling[l * width + j] = tangent[row + j]
      coupling[l * width + kept] = residual[kept + l]
      for (let m = 0; m < count; m++) pivots[l * count + m] = tangent[row + kept + m]
    }
    solveDense(pivots, coupling, count, width)
    this.store.set(coupling, block * coupling.length)
    for (let i = 0; i < kept; i++) {
      for (let l = 0; l < count; l++) {
        const factor = tangent[i * size + kept + l]
        if (factor === 0) continue
        for (let j = 0; j < kept; j++) tangent[i * size + j] -= factor * coupling[l * width + j]
        residual[i] -= factor * coupling[l * width + kept]
      }
    }
  }

  /** Sets the change of a block's internal unknowns from that of the others, and from a part of their own residual. */
  recover(block: number, unknowns: Int32Array, first: number, change: Float64Array, residualShare: number): void {
    const { count, kept, store } = this
    for (let l = 0; l < count; l++) {
      const row = (block * count + l) * (kept + 1)
      let sum = residualShare * store[row + kept]
      for (let j = 0; j < kept; j++) sum += store[row + j] * change[unknowns[first + j]]
      change[unknowns[first + kept + l]] = -sum
    }
  }
}
