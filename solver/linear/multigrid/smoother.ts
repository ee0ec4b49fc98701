import { shareOf, type Seat } from '../../parallel/team'
import type { Collective } from '../collective'
import { Random } from '../random'
import type { BlockMemory } from './kernels/block-kernels'
import type { Range } from './finest-level'
import { viewOf, type LevelPlan } from './hierarchy-plan'

const POWER_STEPS = 10
/** Keeps a block regular whose rows have lost their independence to round-off. */
const GUARD = 1e-6

/** Inverts a block in place, leaving out the axes whose diagonal is zero. Returns whether it is positive definite. */
function invertBlock(m: Float64Array): boolean {
  let isDefinite = true
  for (let p = 0; p < 3; p++) {
    const pivot = m[4 * p]
    if (pivot === 0) continue
    isDefinite &&= pivot > 0 && pivot < Infinity
    m[4 * p] = 1
    for (let j = 0; j < 3; j++) m[3 * j + p] /= pivot
    for (let i = 0; i < 3; i++) {
      if (i === p) continue
      const factor = m[3 * p + i]
      m[3 * p + i] = 0
      for (let j = 0; j < 3; j++) m[3 * j + i] -= factor * m[3 * j + p]
    }
  }
  return isDefinite
}

/** One thread's rows of a level, with symmetric block Gauss–Seidel within them and Jacobi towards the other threads'. */
export class Smoother {
  readonly rows: Range

  constructor(
    private readonly memory: BlockMemory,
    readonly level: LevelPlan,
    seat: Seat,
  ) {
    this.rows = level.isShared ? shareOf(seat, level.points) : [0, seat.index === 0 ? level.points : 0]
    const [from, to] = this.rows
    const { starts, columns } = viewOf(memory, level.matrix)
    const marks = memory.int32.subarray(level.marks / 4)
    for (let row = from; row < to; row++) {
      let k = starts[row]
      while (columns[k] < from) k++
      marks[3 * row] = k
      while (columns[k] < row) k++
      marks[3 * row + 1] = k
      while (k < starts[row + 1] && columns[k] < to) k++
      marks[3 * row + 2] = k
    }
  }

  /**
   * Inverts the diagonal blocks, and returns whether all are positive definite. For sweeps, a block first gains half of
   * its row's couplings to other threads, without which they could diverge (Baker, Falgout, Kolev and Yang 2011).
   */
  invertDiagonal(isForSweeps: boolean): boolean {
    const { memory, level } = this
    const { starts, columns, blocks } = viewOf(memory, level.matrix)
    const marks = memory.int32.subarray(level.marks / 4)
    const inverses = memory.float32.subarray(level.inverses / 4)
    const block = new Float64Array(9)
    function addCouplings(own: number, first: number, end: number): void {
      for (let k = first; k < end; k++) {
        const other = 9 * marks[3 * columns[k] + 1]
        for (let j = 0; j < 3; j++) {
          if (!(blocks[other + 4 * j] > 0)) continue
          for (let i = 0; i < 3; i++)
            block[4 * i] +=
              0.5 * Math.abs(blocks[9 * k + 3 * j + i]) * Math.sqrt(blocks[own + 4 * i] / blocks[other + 4 * j])
        }
      }
    }
    let isDefinite = true
    for (let row = this.rows[0]; row < this.rows[1]; row++) {
      const own = 9 * marks[3 * row + 1]
      for (let k = 0; k < 9; k++) block[k] = blocks[own + k]
      for (let k = 0; k < 9; k += 4) block[k] *= 1 + GUARD
      if (isForSweeps) {
        addCouplings(own, starts[row], marks[3 * row])
        addCouplings(own, marks[3 * row + 2], starts[row + 1])
      }
      if (!invertBlock(block)) isDefinite = false
      for (let k = 0; k < 9; k++) inverses[9 * row + k] = block[k]
    }
    return isDefinite
  }

  /** Of D⁻¹ A, by power iteration, and so a little too low. */
  largestEigenvalue(team: Collective): number {
    const { kernels, float32 } = this.memory
    const { matrix, inverses, vectors } = this.level
    const [from, to] = this.rows
    const random = new Random(from + 0x2545f491)
    let [x, next] = [vectors.guess, vectors.solution]
    function norm(vector: number): number {
      let sum = 0
      for (let k = vector / 4 + 4 * from; k < vector / 4 + 4 * to; k += 4)
        sum += float32[k] ** 2 + float32[k + 1] ** 2 + float32[k + 2] ** 2
      return Math.sqrt(team.sum(sum))
    }
    for (let k = 4 * from; k < 4 * to; k++) float32[x / 4 + k] = random.next() - 0.5
    for (let step = 0; step < POWER_STEPS; step++) {
      team.seat.barrier()
      kernels.relax(matrix.head, inverses, from, to, x, next)
      ;[x, next] = [next, x]
    }
    return norm(x) / norm(next)
  }

  /** From `old`, or else from zero, into `x`. */
  sweep(x: number, old = 0): void {
    const { matrix, marks, inverses, vectors } = this.level
    this.memory.kernels.sweep(matrix.head, marks, inverses, ...this.rows, vectors.load, old, x, vectors.residual)
  }

  /** Of `x`, once all threads have swept into it. */
  findResidual(x: number): void {
    const { matrix, marks, vectors } = this.level
    this.memory.kernels.finishResidual(matrix.head, marks, ...this.rows, vectors.load, x, vectors.residual)
  }
}
