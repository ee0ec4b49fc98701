import { describe, expect, test } from 'vitest'
import type { LinearSolver, SolveOptions } from '../../solver/linear/linear-solver'
import type { SparseMatrix } from '../../solver/linear/sparse-matrix'
import { bricks } from './bricks'
import { largestDifference, randomVector, rewrite, times } from './matrices'
import { inexact, inline, solveWith, threaded, withSolver } from './solving'

const block = (bulkModulus = 2) => bricks({ cells: [6, 6, 6], bulkModulus }).matrix

async function recover(solver: LinearSolver, matrix: SparseMatrix, options: Partial<SolveOptions> = {}, error = 1e-7) {
  const truth = randomVector(matrix.pattern.size)
  const { outcome, solution } = await solveWith(solver, times(matrix, truth), { tolerance: 1e-11, ...options })
  expect(largestDifference(solution, truth)).toBeLessThan(error)
  return outcome
}

describe.each([inline, inexact, threaded(2)])('$name', (route) => {
  test('a factor serves while the values drift, and is replaced when they jump', () => {
    const matrix = block()
    return withSolver(matrix, route, async (solver) => {
      expect(await recover(solver, matrix)).toMatchObject({ factored: true })
      matrix.values.set(block(2.001).values)
      expect(await recover(solver, matrix)).toEqual({ status: 'solved', factored: false })
      expect(await recover(solver, matrix, { refactor: true })).toMatchObject({ factored: true, negativePivots: 0 })
      for (const bulkModulus of [2.1, 2.5, 3, 5, 10]) {
        matrix.values.set(block(bulkModulus).values)
        await recover(solver, matrix)
      }
      matrix.values.set(block(500).values)
      expect(await recover(solver, matrix)).toMatchObject({ factored: true })
    })
  })

  test('a body that softens by orders of magnitude is not lost beside a stiff one', () => {
    const { matrix, places } = bricks({ cells: [9, 4, 4], hasCell: (i) => i !== 4 })
    return withSolver(matrix, route, async (solver) => {
      await recover(solver, matrix)
      rewrite(matrix, (row, _column, old) => (places[row][0] > 4 ? 1e-12 * old : old))
      const truth = randomVector(places.length)
      const { solution } = await solveWith(solver, times(matrix, truth), { tolerance: 1e-6 })
      expect(largestDifference(solution, truth)).toBeLessThan(1e-3)
    })
  })

  test('the values may turn unsymmetric and back', () => {
    const matrix = block()
    return withSolver(matrix, route, async (solver) => {
      for (const skew of [0, 1e-4, 2, 0]) {
        matrix.values.set(block().values)
        rewrite(matrix, (row, column, old) => old * (1 + skew * Math.sign(row - column)))
        await recover(solver, matrix, { symmetric: skew === 0 })
      }
    })
  })

  test.each([0, NaN])('a row that turns to %d is reported, and the solver recovers', (value) => {
    const matrix = block()
    return withSolver(matrix, route, async (solver) => {
      await recover(solver, matrix)
      rewrite(matrix, (row, column, old) => (row === 40 ? value : column === 40 ? 0 : old))
      const load = times(matrix, randomVector(matrix.pattern.size)).fill(0, 40, 41)
      const { outcome } = await solveWith(solver, load, { tolerance: 1e-2 })
      expect(outcome).toEqual({ status: 'singular', equation: 40 })
      matrix.values.set(block().values)
      await recover(solver, matrix)
    })
  })

  test.each([
    ['an unbalanced load', false],
    ['a balanced load, on request of a new factor', true],
  ])('a body that loses its support is reported under %s', (_, balanced) => {
    const { matrix, places } = bricks({ cells: [4, 4, 4], isFixed: () => false })
    const free = matrix.values.slice()
    rewrite(matrix, (row, column, old) => (row === column && places[row][2] === 0 ? 1.1 * old : old))
    return withSolver(matrix, route, async (solver) => {
      await recover(solver, matrix)
      matrix.values.set(free)
      const load = balanced ? times(matrix, randomVector(places.length)) : new Float64Array(places.length).fill(1)
      expect((await solveWith(solver, load, { tolerance: 1e-2, refactor: balanced })).outcome.status).toBe('singular')
    })
  })
})
