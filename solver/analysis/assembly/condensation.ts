import { cellBench } from '../../elements/kernels/cell-kernels'
import type { BlockWork } from '../../elements/term'

/** Static condensation of the last `count` unknowns of the blocks of one term. */
export class Condensation {
  /** `store` has room for `count` × (`kept` + 1) numbers per block: K_ii⁻¹ [K_ie, r_i]. */
  constructor(
    private readonly count: number,
    private readonly kept: number,
    private readonly store: Float64Array,
  ) {}

  /** Leaves the Schur complement and its residual in the places of the kept unknowns. */
  condense(block: number, { tangent, residual, size }: BlockWork): void {
    const { count, kept } = this
    const forces = size * size
    const coupling = forces + size
    const stored = count * (kept + 1)
    const { kernels, numbers } = cellBench(coupling + stored)
    numbers.set(tangent.subarray(0, forces))
    for (let i = 0; i < size; i++) numbers[forces + i] = residual[i]
    kernels.condense(0, 8 * forces, size, kept, 8 * coupling)
    tangent.set(numbers.subarray(0, kept * size))
    for (let i = 0; i < kept; i++) residual[i] = numbers[forces + i]
    this.store.set(numbers.subarray(coupling, coupling + stored), block * stored)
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
