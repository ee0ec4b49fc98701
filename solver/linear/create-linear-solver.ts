import type { Pool } from '../parallel/team'
import { availableMemory } from './factorization/factor-memory'
import type { CreateLinearSolver, LinearSolver } from './linear-solver'
import { ReusingSolver } from './reusing-solver'
import { SolverEngine, type EngineTuning } from './solver-engine'
import type { SparseMatrix } from './sparse-matrix'

export { InsufficientMemory } from './factorization/memory-plan'

export interface Tuning extends EngineTuning {
  /** An inexact factor costs extra iterations, so it pays only above this many operations for each of its entries. */
  readonly inexactFlopsPerEntry: number
}

const DEFAULT_TUNING: Tuning = {
  parallelFlops: 2e7,
  blasFlops: 5e9,
  inexactFlopsPerEntry: 250,
  chunkBytes: 2 ** 30,
  availableBytes: availableMemory,
}

/** With other limits than the defaults, a small matrix can take the paths of a large one. */
export async function createTunedSolver(
  matrix: SparseMatrix,
  pool: Pool,
  changes: Partial<Tuning>,
): Promise<LinearSolver> {
  const tuning = { ...DEFAULT_TUNING, ...changes }
  const engine = await SolverEngine.start(matrix, pool, tuning)
  return new ReusingSolver(engine, engine.size.flops > tuning.inexactFlopsPerEntry * engine.size.entries)
}

export const createLinearSolver: CreateLinearSolver = (matrix, pool) => createTunedSolver(matrix, pool, {})
