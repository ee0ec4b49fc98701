import { describe, expect, test } from 'vitest'
import { createLinearSolver } from '../../solver/linear/create-linear-solver'
import { bricks } from './bricks'
import { largestDifference, matrixOf, randomVector, rewrite, times } from './matrices'
import { inline, solveOnce, solveWith, threaded, withSolver } from './solving'

const block = () => bricks({ cells: [2, 2, 2] }).matrix

describe.each([inline, threaded(4)])('$name', (route) => {
  test.each([true, false])('no unknowns (symmetric: %s)', (symmetric) =>
    withSolver(matrixOf([], []), route, async (solver) => {
      for (let repeat = 0; repeat < 2; repeat++) {
        expect((await solveWith(solver, new Float64Array(0), { symmetric })).outcome.status).toBe('solved')
      }
    }),
  )

  test.each([4, -4, 1e-300, 1e300])('one unknown with stiffness %d', async (stiffness) => {
    const { outcome, solution } = await solveOnce(
      rewrite(matrixOf([1], []), () => stiffness),
      Float64Array.of(2),
      route,
    )
    expect(outcome).toEqual({ status: 'solved', factored: true, negativePivots: Number(stiffness < 0) })
    expect(solution[0] * stiffness).toBeCloseTo(2, 14)
  })

  test('one unknown without stiffness', async () => {
    const { outcome } = await solveOnce(matrixOf([1], []), Float64Array.of(0), route)
    expect(outcome).toEqual({ status: 'singular', equation: 0 })
  })

  test('a zero load gives exactly zero', async () => {
    const { solution } = await solveOnce(block(), new Float64Array(54), route)
    expect(largestDifference(solution, new Float64Array(54))).toBe(0)
  })

  test.each([1e-250, 1e250])('a load of size %d', async (size) => {
    const matrix = block()
    const truth = randomVector(54)
    const { solution } = await solveOnce(
      matrix,
      times(matrix, truth).map((value) => value * size),
      route,
    )
    expect(
      largestDifference(
        solution.map((value) => value / size),
        truth,
      ),
    ).toBeLessThan(1e-12)
  })

  test('a load that is not finite is named', async () => {
    const { outcome } = await solveOnce(block(), randomVector(54).fill(NaN, 7, 8), route)
    expect(outcome).toEqual({ status: 'singular', equation: 7 })
  })

  test('the solution may overwrite the load', () => {
    const matrix = block()
    const vector = times(matrix, randomVector(54))
    return withSolver(matrix, route, async (solver) => {
      await solver.solve(vector, vector, { symmetric: true, tolerance: 0 })
      expect(largestDifference(vector, randomVector(54))).toBeLessThan(1e-12)
    })
  })
})

test('misuse is refused', async () => {
  const solver = await createLinearSolver(block(), inline.pool)
  const load = randomVector(54)
  await expect(solveWith(solver, randomVector(53))).rejects.toThrow('54 entries')
  await expect(solveWith(solver, load, { tolerance: NaN })).rejects.toThrow('tolerance')
  const first = solveWith(solver, load)
  await expect(solveWith(solver, load)).rejects.toThrow('solving')
  solver.release()
  expect((await first).outcome.status).toBe('solved')
  await expect(solveWith(solver, load)).rejects.toThrow('released')
})

test('a pattern refuses an empty group and a clique with an unknown group', () => {
  expect(() => matrixOf([1, 0, 1], [[0, 1, 2]])).toThrow('Group 1')
  expect(() => matrixOf([1, 1], [[0, -1]])).toThrow('group -1')
  expect(() => matrixOf([1, 1], [[0, 2]])).toThrow('group 2')
})
