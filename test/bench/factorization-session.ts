// Usage: factorization-session CELLS [FILE]. Factors a cube of bricks three times, and writes its matrix for CHOLMOD.
import { writeFileSync } from 'node:fs'
import { createTunedSolver } from '../../solver/linear/create-linear-solver'
import { findBlas, openBlasCore } from '../../solver/linear/kernels/native-blas'
import { buildAssemblyTree, factorSize } from '../../solver/linear/ordering/assembly-tree'
import { ThreadPool } from '../../solver/parallel/thread-pool'
import { TimedPool } from '../../solver/parallel/timed-pool'
import { bricks } from '../linear/bricks'
import { randomVector, rewrite } from '../linear/matrices'

const [cells, file] = [Number(process.argv[2]), process.argv[3]]
// Springs hold the base, so that every node keeps its unknowns.
const { matrix, places } = bricks({ cells: [cells, cells, cells], bulkModulus: 20, isFixed: () => false })
rewrite(matrix, (row, column, old) => (row === column && places[row][2] === 0 ? 100 * old : old))

if (file) {
  const { size, rowStart, columnStart, columns, groupOf } = matrix.pattern
  const [starts, rows, values] = [[0], [], []]
  for (let row = 0; row < size; row++) {
    for (
      let at = rowStart[row], k = columnStart[groupOf[row]];
      at < rowStart[row + 1] && columns[k] <= row;
      at++, k++
    ) {
      rows.push(columns[k])
      values.push(matrix.values[at])
    }
    starts.push(rows.length)
  }
  const arrays = [
    Int32Array.of(size, rows.length),
    Int32Array.from(starts),
    Int32Array.from(rows),
    Float64Array.from(values),
  ]
  writeFileSync(file, Buffer.concat(arrays.map(({ buffer }) => new Uint8Array(buffer))))
}

const pool = new TimedPool(new ThreadPool(2))
const solver = await createTunedSolver(matrix, pool, {})
const load = randomVector(matrix.pattern.size)
let seconds = Infinity
for (let repeat = 0; repeat < 3; repeat++) {
  pool.seconds.factorization = 0
  const outcome = await solver.solve(load, load.slice(), { symmetric: true, tolerance: 1e-10, refactor: true })
  if (outcome.status !== 'solved') throw new Error('The cube is singular')
  seconds = Math.min(seconds, pool.seconds.factorization)
}
await pool.close()
const size = factorSize(buildAssemblyTree(matrix.pattern))
console.log(
  JSON.stringify({ ...size, seconds, ordering: pool.seconds.ordering, blas: findBlas(), core: openBlasCore() }),
)
