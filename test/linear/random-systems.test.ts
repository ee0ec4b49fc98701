import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Random } from '../../solver/linear/random'
import { entryIndex, type SparseMatrix } from '../../solver/linear/sparse-matrix'
import { denseEigenvalues, denseSolve } from './dense'
import { largestDifference, matrixOf, randomVector, rewrite, times } from './matrices'
import { inexact, inline, solveOnce, threaded } from './solving'

const RUNS = { seed: 20240607, numRuns: 60 }

/** Groups of one to four unknowns in random cliques, which often leave the graph in pieces. */
const structures = fc.record({
  groups: fc.integer({ min: 1, max: 75 }),
  density: fc.constantFrom(0.3, 1, 2),
  seed: fc.integer({ min: 1, max: 2 ** 30 }),
})

function build({ groups, density, seed }: { groups: number; density: number; seed: number }) {
  const random = new Random(Math.imul(seed, 0x9e3779b1))
  const sizes = Array.from({ length: groups }, () => 1 + random.below(groups > 40 ? 2 : 4))
  const cliques = Array.from({ length: Math.ceil(density * groups) }, () =>
    Array.from({ length: 2 + random.below(3) }, () => random.below(groups)),
  )
  return { matrix: rewrite(matrixOf(sizes, cliques), () => 2 * random.next() - 1), random }
}

function symmetrize(matrix: SparseMatrix) {
  return rewrite(matrix, (row, column, old) =>
    column < row ? matrix.values[entryIndex(matrix.pattern, column, row)] : old,
  )
}

/** Sets the diagonal so that A x = 0. */
function annihilate(matrix: SparseMatrix, x: Float64Array) {
  const product = times(
    rewrite(matrix, (row, column, old) => (row === column ? 0 : old)),
    x,
  )
  return rewrite(matrix, (row, column, old) => (row === column ? -product[row] / x[row] : old))
}

const largest = (vector: Float64Array) => Math.max(...vector.map(Math.abs))

describe.each([inline, inexact, threaded(3)])('$name', (route) => {
  async function expectDenseSolution(matrix: SparseMatrix, random: Random, symmetric: boolean, refactor = false) {
    const load = randomVector(matrix.pattern.size)
    const truth = denseSolve(matrix, load)
    fc.pre(largest(truth) < 1e4)
    const units = load.map(() => 10 ** (20 * random.next() - 10))
    rewrite(matrix, (row, column, old) => old * (units[row] * units[column]))
    const scaledLoad = load.map((value, k) => value * units[k])
    const { outcome, solution } = await solveOnce(matrix, scaledLoad, route, { symmetric, refactor, tolerance: 0 })
    expect(outcome.status).toBe('solved')
    expect(
      largestDifference(
        solution.map((value, k) => value * units[k]),
        truth,
      ),
    ).toBeLessThan(1e-9 * largest(truth))
    return outcome
  }

  test('definite systems in any units agree with dense elimination', () =>
    fc.assert(
      fc.asyncProperty(structures, async (structure) => {
        const { matrix, random } = build(structure)
        const { rowStart } = matrix.pattern
        rewrite(symmetrize(matrix), (row, column, old) => (row === column ? rowStart[row + 1] - rowStart[row] : old))
        await expectDenseSolution(matrix, random, true)
      }),
      RUNS,
    ))

  test.each([true, false])('systems with zeros on the diagonal agree with it too (symmetric: %s)', (symmetric) =>
    fc.assert(
      fc.asyncProperty(structures, fc.constantFrom(0, 0.3, 1), async (structure, zeros) => {
        const { matrix, random } = build(structure)
        rewrite(matrix, (row, column, old) => (row === column && random.next() < zeros ? 0 : old))
        await expectDenseSolution(symmetric ? symmetrize(matrix) : matrix, random, symmetric)
      }),
      RUNS,
    ),
  )

  test('the negative pivots count the negative eigenvalues', () =>
    fc.assert(
      fc.asyncProperty(structures, fc.constantFrom(0, 0.5), async (structure, zeros) => {
        const { matrix, random } = build(structure)
        rewrite(symmetrize(matrix), (row, column, old) => (row === column && random.next() < zeros ? 0 : old))
        const eigenvalues = denseEigenvalues(matrix)
        const outcome = await expectDenseSolution(matrix, random, true, true)
        expect(outcome).toMatchObject({ negativePivots: eigenvalues.filter((value) => value < 0).length })
      }),
      { ...RUNS, numRuns: 25 },
    ))

  test.each([true, false])('a planted null vector is found under a consistent load (symmetric: %s)', (symmetric) =>
    fc.assert(
      fc.asyncProperty(structures, async (structure) => {
        const { matrix, random } = build(structure)
        const { size } = matrix.pattern
        annihilate(
          symmetric ? symmetrize(matrix) : matrix,
          new Float64Array(size).map(() => 0.5 + random.next()),
        )
        const { outcome } = await solveOnce(matrix, times(matrix, randomVector(size)), route, { symmetric })
        expect(outcome.status).toBe('singular')
      }),
      RUNS,
    ),
  )
})
