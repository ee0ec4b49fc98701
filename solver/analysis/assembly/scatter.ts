import type { BlockWork } from '../../elements/term'
import { entryIndex, type SparseMatrix } from '../../linear/sparse-matrix'
import type { Equations } from './equations'

/** The linear system Tᵀ K T Δq = −Tᵀ (r + K lift), in shared memory. */
export interface LinearSystem {
  readonly equations: Equations
  readonly matrix: SparseMatrix
  readonly rightHandSide: Float64Array
}

/** A block's place in the table of offsets before it has one. */
export const UNLISTED = -1

/** Adds blocks to the rows that one thread owns. */
export class Scatter {
  /** The block in hand, as a list of links: the place in the block, the equation and the weight of each. */
  private places = new Int32Array(0)
  private columns = new Int32Array(0)
  private weights = new Float64Array(0)
  private count = 0
  /** Its links in runs, each of the three free displacements of a node or else of one link: the first link of each. */
  private runs = new Int32Array(1)
  private runCount = 0
  /** For each block seen, and each two of its runs: how far into the rows of the first the columns of the second are. */
  private offsets = new Int32Array(0)
  private offsetCount = 0

  constructor(
    private readonly system: LinearSystem,
    private readonly ownsEquation: Uint8Array,
  ) {}

  clear(): void {
    const { matrix, rightHandSide } = this.system
    const { rowStart } = matrix.pattern
    for (let row = 0; row < rightHandSide.length; row++) {
      if (!this.ownsEquation[row]) continue
      const first = row
      while (this.ownsEquation[row + 1]) row++
      rightHandSide.fill(0, first, row + 1)
      matrix.values.fill(0, rowStart[first], rowStart[row + 1])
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

  /** Returns the block's place in the table of offsets, which the caller gives back as `listed` the next time. */
  addTangent({ tangent, size }: BlockWork, listed: number): number {
    this.findRuns()
    if (listed === UNLISTED) listed = this.listOffsets()
    const { runs, runCount, columns } = this
    for (let run = 0, at = listed; run < runCount; run++) {
      const link = runs[run]
      if (!this.ownsEquation[columns[link]]) continue
      if (runs[run + 1] - link === 3) this.addThreeRows(link, at, tangent, size)
      else this.addRow(link, at, tangent, size)
      at += runCount
    }
    return listed
  }

  private findRuns(): void {
    const { runs, count, columns, places, weights } = this
    const { groupOf } = this.system.matrix.pattern
    let runCount = 0
    for (let k = 0; k < count; runCount++) {
      runs[runCount] = k
      let isTriple = k + 2 < count && groupOf[columns[k + 2]] === groupOf[columns[k]]
      for (let i = 0; i < 3 && isTriple; i++) {
        isTriple = weights[k + i] === 1 && columns[k + i] === columns[k] + i && places[k + i] === places[k] + i
      }
      k += isTriple ? 3 : 1
    }
    runs[runCount] = count
    this.runCount = runCount
  }

  private listOffsets(): number {
    const { runs, runCount, columns } = this
    const { pattern } = this.system.matrix
    const first = this.offsetCount
    if (first + runCount ** 2 > this.offsets.length) {
      const grown = new Int32Array(2 * (first + runCount ** 2))
      grown.set(this.offsets)
      this.offsets = grown
    }
    for (let run = 0; run < runCount; run++) {
      const row = columns[runs[run]]
      for (let other = 0; other < runCount && this.ownsEquation[row]; other++) {
        this.offsets[this.offsetCount++] = entryIndex(pattern, row, columns[runs[other]]) - pattern.rowStart[row]
      }
    }
    return first
  }

  private addRow(link: number, at: number, tangent: Float64Array, size: number): void {
    const { runs, runCount, offsets, places, weights } = this
    const { pattern, values } = this.system.matrix
    const start = pattern.rowStart[this.columns[link]]
    const from = places[link] * size
    for (let run = 0; run < runCount; run++) {
      for (let k = runs[run], to = start + offsets[at + run]; k < runs[run + 1]; k++, to++) {
        values[to] += weights[link] * weights[k] * tangent[from + places[k]]
      }
    }
  }

  private addThreeRows(link: number, at: number, tangent: Float64Array, size: number): void {
    const { runs, runCount, offsets, places, weights } = this
    const { pattern, values } = this.system.matrix
    const start = pattern.rowStart[this.columns[link]]
    const width = pattern.rowStart[this.columns[link] + 1] - start
    const first = places[link] * size
    for (let run = 0; run < runCount; run++) {
      const k = runs[run]
      const x = (start + offsets[at + run]) | 0
      const y = (x + width) | 0
      const z = (y + width) | 0
      const fromX = (first + places[k]) | 0
      const fromY = (fromX + size) | 0
      const fromZ = (fromY + size) | 0
      if (runs[run + 1] - k === 1) {
        values[x] += weights[k] * tangent[fromX]
        values[y] += weights[k] * tangent[fromY]
        values[z] += weights[k] * tangent[fromZ]
        continue
      }
      values[x] += tangent[fromX]
      values[x + 1] += tangent[fromX + 1]
      values[x + 2] += tangent[fromX + 2]
      values[y] += tangent[fromY]
      values[y + 1] += tangent[fromY + 1]
      values[y + 2] += tangent[fromY + 2]
      values[z] += tangent[fromZ]
      values[z + 1] += tangent[fromZ + 1]
      values[z + 2] += tangent[fromZ + 2]
    }
  }

  private grow(unknowns: Int32Array, first: number, kept: number): void {
    const capacity = 2 * this.places.length + 128
    this.places = new Int32Array(capacity)
    this.columns = new Int32Array(capacity)
    this.weights = new Float64Array(capacity)
    this.runs = new Int32Array(capacity + 1)
    this.select(unknowns, first, kept)
  }
}
