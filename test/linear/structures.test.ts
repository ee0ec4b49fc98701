import { describe, expect, test } from 'vitest'
import { bricks, type BrickOptions } from './bricks'
import { largestDifference, matrixOf, randomVector, rewrite, shiftedLaplacian, times } from './matrices'
import { expectRecovery, inexact, inline, solveOnce, threaded } from './solving'

describe.each([inline, inexact, threaded(2, { inexactFlopsPerEntry: 0 })])('$name', (route) => {
  const cells: BrickOptions['cells'] = [5, 5, 5]

  test('an elastic block', async () => {
    await expectRecovery(bricks({ cells, distortion: 0.2 }).matrix, route, 1e-10)
  })

  test('a block a million times stiffer in bulk than in shear', async () => {
    await expectRecovery(bricks({ cells, bulkModulus: 1e6 }).matrix, route, 1e-6, { tolerance: 0 })
  })

  test.each([
    ['own group', 0],
    ['node group', 0],
    ['own group', 1e-12],
  ] as const)('a saddle point with pressures in their %s and compliance %d', async (pressure, compliance) => {
    const { matrix, pressures } = bricks({ cells, bulkModulus: 0, pressure, compliance })
    await expectRecovery(matrix, route, 1e-9)
    const outcome = await expectRecovery(matrix, route, 1e-9, { refactor: true })
    expect(outcome).toMatchObject({ negativePivots: pressures.length })
  })

  test('a quasi-definite system with fields 21 orders of magnitude apart', async () => {
    const { matrix, pressures } = bricks({ cells, pressure: 'node group', compliance: 1 })
    const units = new Float64Array(matrix.pattern.size).fill(1 / Math.sqrt(4e10))
    for (const equation of pressures) units[equation] = 1 / Math.sqrt(4e-11)
    rewrite(matrix, (row, column, old) => old / (units[row] * units[column]))
    await expectRecovery(matrix, route, 1e-9, { units })
    const outcome = await expectRecovery(matrix, route, 1e-9, { units, refactor: true })
    expect(outcome).toMatchObject({ negativePivots: pressures.length })
  })

  test.each([1e-3, 0.5, 50])('a skew part of relative size %d', async (skew) => {
    const { matrix } = bricks({ cells })
    rewrite(matrix, (row, column, old) => old * (1 + skew * Math.sign(row - column)))
    const outcome = await expectRecovery(matrix, route, 1e-9, { symmetric: false })
    expect(outcome).not.toHaveProperty('negativePivots')
  })

  test.each([0.5, 3.1, 6.2, 12])('the inertia of a Laplacian shifted by %d', async (shift) => {
    const { matrix, eigenvalues } = shiftedLaplacian(10, shift)
    const outcome = await expectRecovery(matrix, route, 1e-9, { refactor: true })
    expect(outcome).toMatchObject({ negativePivots: eigenvalues.filter((value) => value < 0).length })
  })

  test.each([0, 1])('one row that touches every unknown, with %d on its diagonal', async (diagonal) => {
    const master = 3000
    const cliques = Array.from({ length: master - 1 }, (_, k) => [k, k + 1, master])
    const matrix = rewrite(matrixOf(Array(master + 1).fill(1), cliques), (row, column) => {
      if (row === master || column === master) return row === column ? diagonal : 1
      return row === column ? 3 : -1
    })
    await expectRecovery(matrix, route, 1e-10, { tolerance: 0 })
  })

  test('separate bodies', async () => {
    const { matrix } = bricks({ cells: [11, 3, 3], hasCell: (i) => i % 3 !== 2 })
    await expectRecovery(matrix, route, 1e-10)
  })

  test.each([
    ['beam', { cells: [1, 1, 1000], lengths: [1, 1, 1000] }],
    ['plate', { cells: [12, 1, 12], lengths: [1, 1e-3, 1] }],
    ['rubber sheet', { cells: [12, 1, 12], lengths: [1, 1e-2, 1], bulkModulus: 1e4 }],
  ] as [string, BrickOptions][])('a slender %s is regular', async (_, options) => {
    const { matrix, places } = bricks(options)
    // A smooth bend is the weakest mode, so this load is the hardest to solve for.
    const truth = Float64Array.from(places, ([, , k], e) => (e % 3 === 1 ? (k / options.cells[2]) ** 2 : 0))
    const { outcome, solution } = await solveOnce(matrix, times(matrix, truth), route, { tolerance: 0 })
    expect(outcome.status).toBe('solved')
    expect(largestDifference(solution, truth)).toBeLessThan(1e-3)
    const transverse = truth.map((_, e) => Number(e % 3 === 1))
    expect((await solveOnce(matrix, transverse, route)).outcome.status).toBe('solved')
  })

  describe.each([true, false])('singular (symmetric: %s)', (symmetric) => {
    const hinged = (i: number, _j: number, k: number) => i < 2 === k < 2
    test.each([
      ['a free body', { cells, isFixed: () => false }],
      ['a free brick', { cells: [1, 1, 1], isFixed: () => false }],
      ['a body held at one node', { cells, distortion: 0.2, isFixed: (i, j, k) => i + j + k === 0 }],
      ['a body held along an edge', { cells, isFixed: (i, _j, k) => i + k === 0 }],
      ['rubber held along an edge', { cells, bulkModulus: 1e6, isFixed: (i, _j, k) => i + k === 0 }],
      [
        'a slender beam held along an edge',
        { cells: [1, 1, 300], lengths: [1, 1, 300], isFixed: (i, _j, k) => i + k === 0 },
      ],
      ['a hinge', { cells: [4, 2, 4], hasCell: hinged }],
      ['hourglass modes', { cells: [1, 1, 4], reduced: true }],
      [
        'an enclosed incompressible body',
        { cells, pressure: 'own group', isFixed: (...place) => place.some((p) => p % 5 === 0) },
      ],
    ] as [string, BrickOptions][])('%s, under any load', async (_, options) => {
      const { matrix } = bricks(options)
      const random = randomVector(matrix.pattern.size)
      for (const load of [random, times(matrix, random), random.map(() => 0)]) {
        const { outcome, solution } = await solveOnce(matrix, load, route, { symmetric, tolerance: 1e-2 })
        expect(outcome.status).toBe('singular')
        expect(solution.every(Number.isNaN)).toBe(true)
      }
    })

    test('the reported equation belongs to the part that swings', async () => {
      const { matrix, places } = bricks({ cells: [4, 2, 4], hasCell: hinged })
      const { outcome } = await solveOnce(matrix, randomVector(places.length), route, { symmetric })
      const [i, , k] = outcome.status === 'singular' ? places[outcome.equation] : []
      expect(Math.max(i!, k!)).toBeGreaterThan(2)
    })

    test('an empty row is named', async () => {
      const matrix = rewrite(bricks({ cells }).matrix, (row, column, old) => (row === 77 || column === 77 ? 0 : old))
      const { outcome } = await solveOnce(matrix, times(matrix, randomVector(matrix.pattern.size)), route, {
        symmetric,
      })
      expect(outcome).toEqual({ status: 'singular', equation: 77 })
    })

    test.each([NaN, Infinity])('an entry that is %d is named', async (value) => {
      const matrix = rewrite(bricks({ cells }).matrix, (row, column, old) =>
        row === 77 && column === 76 ? value : old,
      )
      const { outcome } = await solveOnce(matrix, randomVector(matrix.pattern.size), route, { symmetric })
      expect(outcome).toEqual({ status: 'singular', equation: expect.toBeOneOf([76, 77]) })
    })
  })
})
