import type { BlockWork } from '../../elements/term'
import { entryIndex, type SparseMatrix } from '../../linear/sparse-matrix'
import type { Equations } from './equations'

/** The linear system Tᵀ K T Δq = −Tᵀ (r + K lift), in shared memory. */
export interface LinearSystem {
  readonly equations: Equations
  readonly matrix: SparseMatrix
  readonly rightHandSide: Float64Array
}

/** Adds blocks to the rows that one thread owns. */
export class Scatter {
  /** The block in hand, as a list of links: the place in the block, the equation and the weight of each. */
  private places = new Int32Array(0)
  private columns = new Int32Array(0)
  private weights = new Float64Array(0)
  private offsets = new Int32Array(0)
  private count = 0

  constructor(
    private readonly system: LinearSystem,
    private readonly ownsEquation: Uint8Array,
  ) {}

  clear(): void {
    const { matrix, rightHandSide } = this.system
    const { rowStart } = matrix.pattern
    for (let row = 0; row < rightHandSide.length; row++) {
      if (!this.ownsEquation[row]) continue
      rightHandSide[row] = 0
      matrix.values.fill(0, rowStart[row], rowStart[row + 1])
    }
  }

  /** Takes the `kept` unknowns from `first` on as those of the next block. */
  select(unknowns: Int32Array, first: number, kept: number): void {
    const { links, weights } = this.system.equations
    let count = 0
    for (let i = 0; i < kept; i++) {
      const unknown = unknowns[first + i]
      for (let k = links.start[unknown]; k < links.start[unknown + 1]; k++, count++) {
        if (count === this.places.length) return this.grow(unknowns, first, kept)
        this.places[count] = i
        this.columns[count] = links.items[k]
        this.weights[count] = weights[k]
      }
    }
    this.count = count
  }

  addResidual({ residual }: BlockWork): void {
    const { places, columns, weights } = this
    for (let k = 0; k < this.count; k++) {
      if (this.ownsEquation[columns[k]]) this.system.rightHandSide[columns[k]] -= weights[k] * residual[places[k]]
    }
  }

  addTangent({ tangent, size }: BlockWork): void {
    const { places, columns, weights, offsets, count } = this
    const { pattern, values } = this.system.matrix
    let group = -1
    for (let k = 0; k < count; k++) {
      const row = columns[k]
      if (!this.ownsEquation[row]) continue
      const start = pattern.rowStart[row]
      // The rows of a group share their columns, and consecutive equations are neighbours among them.
      if (pattern.groupOf[row] !== group) {
        group = pattern.groupOf[row]
        for (let j = 0; j < count; j++) {
          offsets[j] =
            j > 0 && columns[j] === columns[j - 1] + 1
              ? offsets[j - 1] + 1
              : entryIndex(pattern, row, columns[j]) - start
        }
      }
      const weight = weights[k]
      const from = places[k] * size
      for (let j = 0; j < count; j++) values[start + offsets[j]] += weight * weights[j] * tangent[from + places[j]]
    }
  }

  private grow(unknowns: Int32Array, first: number, kept: number): void {
    const capacity = 2 * this.places.length + 128
    this.places = new Int32Array(capacity)
    this.columns = new Int32Array(capacity)
    this.weights = new Float64Array(capacity)
    this.offsets = new Int32Array(capacity)
    this.select(unknowns, first, kept)
  }
}
