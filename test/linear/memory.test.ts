import { afterEach, expect, test, vi } from 'vitest'
import { InsufficientMemory } from '../../solver/linear/create-linear-solver'
import { FactorMemory } from '../../solver/linear/factorization/factor-memory'
import { InlinePool } from '../../solver/parallel/inline-pool'
import { bricks } from './bricks'
import { randomVector, rewrite } from './matrices'
import { expectRecovery, inline, solveOnce, solveWith, threaded, withSolver } from './solving'

const { matrix } = bricks({ cells: [9, 9, 9] })
const load = randomVector(matrix.pattern.size)
const small = bricks({ cells: [1, 1, 2] }).matrix

afterEach(() => vi.restoreAllMocks())

const unused = threaded(2)
test('a factor that does not fit is refused, and solved once there is room', () => {
  let available = 1e5
  return withSolver(matrix, { ...unused, tuning: { availableBytes: () => available } }, async (solver) => {
    const error = await solveWith(solver, load).catch((reason) => reason)
    expect(error).toBeInstanceOf(InsufficientMemory)
    expect(error.availableBytes).toBe(1e5)
    available = error.neededBytes
    expect((await solveWith(solver, load)).outcome.status).toBe('solved')
  })
})

test('a front larger than a chunk is refused', async () => {
  await expect(solveOnce(matrix, load, { ...inline, tuning: { chunkBytes: 2 ** 16 } })).rejects.toThrow('one front')
})

test('memory that the system denies is reported as insufficient', async () => {
  vi.spyOn(WebAssembly.Memory.prototype, 'grow').mockImplementation(() => {
    throw new RangeError('Unable to grow instance memory')
  })
  await expect(solveOnce(matrix, load, inline)).rejects.toThrow(InsufficientMemory)
})

const shared = threaded(2)
test.each([true, false])(
  'delayed pivots get more room, and count in the estimate (symmetric: %s)',
  async (symmetric) => {
    // Each unknown is strongly tied only to one in a neighbouring layer, so many must wait for their partner.
    const { matrix: paired } = bricks({ cells: [6, 6, 8] })
    const layer = 3 * 7 * 7
    const partner = (row: number) => (Math.floor(row / layer) % 2 === 0 ? row + layer : row - layer)
    rewrite(paired, (row, column, old) => (column === partner(row) ? 1 : 1e-5 * old))
    const allocate = vi.spyOn(FactorMemory.prototype, 'allocate')
    await expectRecovery(paired, shared, 1e-12, { symmetric, refactor: true })
    const estimates = allocate.mock.calls.map(([plan]) => plan.expectedBytes)
    expect(estimates.at(-1)).toBeGreaterThan(1.3 * estimates[0])
  },
)

test.each([
  ['a thread pool', () => shared],
  ['an inline pool', () => inline],
  ['a new inline pool each', () => ({ ...inline, pool: new InlinePool() })],
])('solvers that follow each other on %s take over the same memories', async (_, route) => {
  await expectRecovery(small, route(), 1e-11)
  const created = vi.spyOn(WebAssembly, 'Memory')
  for (let repeat = 0; repeat < 200; repeat++) await expectRecovery(small, route(), 1e-11)
  expect(created.mock.calls.filter(([{ shared }]) => shared)).toEqual([])
})

test('releasing twice does not hand one memory to two solvers', async () => {
  await withSolver(small, shared, async (solver) => solver.release())
  await Promise.all([
    expectRecovery(matrix, shared, 1e-9),
    expectRecovery(bricks({ cells: [6, 6, 6] }).matrix, shared, 1e-9),
  ])
})
