import type { BlockMemory } from './kernels/block-kernels'
import { viewOf, type LevelPlan } from './hierarchy-plan'

/** A pivot under this share of its diagonal entry is the round-off of single precision. */
const SMALLEST_PIVOT = 1e-7

/** Dense Cholesky for the symmetric part of the coarsest level. It stays positive definite whatever the matrix is. */
export class CoarsestSolver {
  private readonly size: number
  /** Row by row, with the reciprocals of the diagonal. */
  private readonly lower: Float64Array
  private readonly vector: Float64Array

  constructor(
    private readonly memory: BlockMemory,
    private readonly level: LevelPlan,
  ) {
    this.size = 3 * level.points
    this.lower = new Float64Array(this.size ** 2)
    this.vector = new Float64Array(this.size)
  }

  factor(): void {
    const { size, lower } = this
    this.gather()
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        const entry = lower[i * size + j]
        let rest = entry
        for (let k = 0; k < j; k++) rest -= lower[i * size + k] * lower[j * size + k]
        if (j < i) lower[i * size + j] = rest * lower[j * size + j]
        else lower[i * size + i] = entry && 1 / Math.sqrt(Math.max(Math.abs(rest), SMALLEST_PIVOT * Math.abs(entry)))
      }
    }
  }

  solve(): void {
    const { size, lower, vector } = this
    const { float32 } = this.memory
    const { load, solution } = this.level.vectors
    for (let i = 0; i < size; i++) {
      let rest = float32[load / 4 + i + Math.floor(i / 3)]
      for (let k = 0; k < i; k++) rest -= lower[i * size + k] * vector[k]
      vector[i] = rest * lower[i * size + i]
    }
    for (let i = size - 1; i >= 0; i--) {
      const value = vector[i] * lower[i * size + i]
      for (let k = 0; k < i; k++) vector[k] -= lower[i * size + k] * value
      float32[solution / 4 + i + Math.floor(i / 3)] = value
    }
  }

  private gather(): void {
    const { size, lower } = this
    const { starts, columns, blocks } = viewOf(this.memory, this.level.matrix)
    lower.fill(0)
    for (let point = 0; point < this.level.points; point++) {
      for (let k = 9 * starts[point]; k < 9 * starts[point + 1]; k++) {
        const row = 3 * point + (k % 3)
        const column = 3 * columns[Math.floor(k / 9)] + Math.floor((k % 9) / 3)
        lower[Math.max(row, column) * size + Math.min(row, column)] += row === column ? blocks[k] : blocks[k] / 2
      }
    }
  }
}
