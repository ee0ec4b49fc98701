import { afterAll, expect } from 'vitest'
import { createTunedSolver, type Tuning } from '../../solver/linear/create-linear-solver'
import type { LinearSolver, SolveOptions } from '../../solver/linear/linear-solver'
import type { SparseMatrix } from '../../solver/linear/sparse-matrix'
import { InlinePool } from '../../solver/parallel/inline-pool'
import type { Pool } from '../../solver/parallel/team'
import { ThreadPool } from '../../solver/parallel/thread-pool'
import { largestDifference, randomVector, times } from './matrices'

export interface Route {
  name: string
  pool: Pool
  tuning: Partial<Tuning>
}

export const inline: Route = { name: 'inline', pool: new InlinePool(), tuning: {} }
export const inexact: Route = { ...inline, name: 'inexact first', tuning: { inexactFlopsPerEntry: 0 } }

/** Uses every thread however small the matrix is. The pool closes after the file's tests. */
export function threaded(threads: number, tuning: Partial<Tuning> = {}): Route {
  const pool = new ThreadPool(threads)
  afterAll(() => pool.close())
  return { name: `${threads} threads`, pool, tuning: { parallelFlops: 0, ...tuning } }
}

export async function withSolver<T>(matrix: SparseMatrix, route: Route, use: (solver: LinearSolver) => Promise<T>) {
  const solver = await createTunedSolver(matrix, route.pool, route.tuning)
  try {
    return await use(solver)
  } finally {
    solver.release()
  }
}

export async function solveWith(solver: LinearSolver, load: Float64Array, options: Partial<SolveOptions> = {}) {
  const solution = new Float64Array(load.length).fill(NaN)
  const outcome = await solver.solve(load, solution, { symmetric: true, tolerance: 1e-13, ...options })
  return { outcome, solution }
}

export function solveOnce(matrix: SparseMatrix, load: Float64Array, route: Route, options: Partial<SolveOptions> = {}) {
  return withSolver(matrix, route, (solver) => solveWith(solver, load, options))
}

/** Solves for a known solution with entries up to `units`, and checks each to `error` of its unit. */
export async function expectRecovery(
  matrix: SparseMatrix,
  route: Route,
  error: number,
  { units, ...options }: Partial<SolveOptions> & { units?: Float64Array } = {},
) {
  const truth = randomVector(matrix.pattern.size)
  const load = times(
    matrix,
    truth.map((value, k) => value * (units?.[k] ?? 1)),
  )
  const { outcome, solution } = await solveOnce(matrix, load, route, options)
  expect(outcome.status).toBe('solved')
  expect(
    largestDifference(
      solution.map((value, k) => value / (units?.[k] ?? 1)),
      truth,
    ),
  ).toBeLessThan(error)
  return outcome
}
