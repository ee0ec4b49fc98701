// Times the linear solver on a cube of bricks. `factorization.js` runs it.
import { createLinearSolver } from '../../solver/linear/create-linear-solver'
import type { SolveOptions } from '../../solver/linear/linear-solver'
import { buildAssemblyTree, factorSize } from '../../solver/linear/ordering/assembly-tree'
import { ThreadPool } from '../../solver/parallel/thread-pool'
import { bricks } from '../linear/bricks'
import { randomVector, rewrite } from '../linear/matrices'

async function timed<T>(label: string, action: () => Promise<T>): Promise<T> {
  const start = performance.now()
  const result = await action()
  const milliseconds = (performance.now() - start).toFixed(1).padStart(9)
  console.log(`${label.padEnd(36)}${milliseconds} ms, peak ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`)
  return result
}

export async function benchmark(cells: number, threads: number): Promise<void> {
  const pool = new ThreadPool(threads)
  // Springs hold the base, so that every node keeps its unknowns, as in the usual reference figures.
  const { matrix, places } = await timed('assembly', async () =>
    bricks({ cells: [cells, cells, cells], bulkModulus: 20, isFixed: () => false }),
  )
  rewrite(matrix, (row, column, old) => (row === column && places[row][2] === 0 ? 100 * old : old))
  const solver = await timed('ordering', () => createLinearSolver(matrix, pool))
  const load = randomVector(matrix.pattern.size)
  const solution = new Float64Array(load.length)
  async function solve(label: string, options: Partial<SolveOptions>): Promise<void> {
    const outcome = await timed(label, () =>
      solver.solve(load, solution, { symmetric: true, tolerance: 1e-2, ...options }),
    )
    if (outcome.status !== 'solved') throw new Error('The cube is singular')
  }

  await solve('first factor and solve', {})
  await solve('solve to 1e-10', { tolerance: 1e-10 })
  for (let repeat = 0; repeat < 2; repeat++) await solve('solve to 1e-2', {})
  for (let repeat = 0; repeat < 2; repeat++) await solve('double factor and solve', { refactor: true })
  await solve('solve with the double factor', {})
  await pool.close()
  const { entries, flops } = factorSize(buildAssemblyTree(matrix.pattern))
  console.log(`${load.length} unknowns, ${(entries / 1e6).toFixed(1)} M entries, ${(flops / 1e9).toFixed(1)} Gflop`)
}
