import { describe, expect, test } from 'vitest'
import { createTunedSolver } from '../../solver/linear/create-linear-solver'
import { ThreadPool } from '../../solver/parallel/thread-pool'
import { bricks } from './bricks'
import { randomVector, rewrite } from './matrices'
import { expectRecovery, solveOnce, solveWith, threaded } from './solving'

// The largest fronts span several panels and more than one block of rows.
const definite = bricks({ cells: [9, 9, 9] }).matrix
const saddle = bricks({ cells: [7, 7, 7], pressure: 'own group' }).matrix
const skewed = rewrite(
  bricks({ cells: [7, 7, 7], pressure: 'own group' }).matrix,
  (row, column, old) => old * (1 + 0.5 * Math.sign(row - column)),
)

describe.each([1, 2, 3, 4].map((threads) => threaded(threads)))('$name', (route) => {
  test.each([
    { name: 'definite', matrix: definite, symmetric: true },
    { name: 'saddle', matrix: saddle, symmetric: true },
    { name: 'unsymmetric saddle', matrix: skewed, symmetric: false },
  ])('$name: right in either precision, and the same bits whatever the chunks', async ({ matrix, symmetric }) => {
    const load = randomVector(matrix.pattern.size)
    for (const inexactFlopsPerEntry of [0, Infinity]) {
      const whole = { ...route, tuning: { ...route.tuning, inexactFlopsPerEntry } }
      const chunked = { ...route, tuning: { ...whole.tuning, chunkBytes: 1.5 * 2 ** 20 } }
      await expectRecovery(matrix, chunked, 1e-9, { symmetric })
      const first = await solveOnce(matrix, load, whole, { symmetric })
      expect(await solveOnce(matrix, load, chunked, { symmetric })).toEqual(first)
    }
  })

  test('two solvers share the pool at the same time', async () => {
    await Promise.all([expectRecovery(definite, route, 1e-9), expectRecovery(saddle, route, 1e-9)])
  })
})

test('closing the pool rejects a solve under way', async () => {
  const pool = new ThreadPool(2)
  const solver = await createTunedSolver(definite, pool, { parallelFlops: 0 })
  const rejection = expect(solveWith(solver, randomVector(definite.pattern.size))).rejects.toThrow('Cancelled')
  await pool.close(new Error('Cancelled'))
  await rejection
  solver.release()
})
