import type { Pool } from '../parallel/team'
import type { SparseMatrix } from './sparse-matrix'

export interface SolveOptions {
  /** Symmetric values are factored as LDLᵀ, others as LU. */
  symmetric: boolean
  /** Largest acceptable norm of the scaled residual, relative to that of the scaled right-hand side. */
  tolerance: number
  /**
   * Factor the present values in double precision, even where an older or cheaper factor would serve as a
   * preconditioner. Needed to count eigenvalues, and to notice that a matrix has turned singular under a balanced load.
   */
  refactor?: boolean
  /** Solve a matrix that is singular only to round-off, as at a limit point. Its weakest mode is then arbitrary. */
  mayBeCritical?: boolean
}

export type SolveOutcome =
  | {
      status: 'solved'
      factored: boolean
      /** From a fresh LDLᵀ factor only: the number of negative eigenvalues. */
      negativePivots?: number
    }
  | { status: 'singular'; /** An equation that takes part in the null vector. */ equation: number }

/** Solves a sequence of systems whose matrix keeps its pattern and its storage while the values change. */
export interface LinearSolver {
  solve(rightHandSide: Float64Array, solution: Float64Array, options: SolveOptions): Promise<SolveOutcome>
  release(): void
}

export type CreateLinearSolver = (matrix: SparseMatrix, pool: Pool) => Promise<LinearSolver>
