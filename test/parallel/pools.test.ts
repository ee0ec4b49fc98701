import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'vite'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { InlinePool } from '../../solver/parallel/inline-pool'
import { sharedInt32 } from '../../solver/parallel/shared-arrays'
import { defineTeam, shareOf, type Pool } from '../../solver/parallel/team'
import { ThreadFailure, ThreadPool } from '../../solver/parallel/thread-pool'
import { trialTeam } from './trial-team'

const outDir = mkdtempSync(join(tmpdir(), 'pliant-pools-'))
const worker = join(outDir, 'trial-worker.mjs')

beforeAll(async () => {
  const input = ['trial-worker.ts', 'abandoned-pool.ts'].map((file) => join(import.meta.dirname, file))
  const output = { entryFileNames: '[name].mjs', chunkFileNames: '[name].mjs' }
  await build({
    configFile: false,
    logLevel: 'error',
    build: { ssr: true, outDir, rolldownOptions: { input, output } },
  })
})
afterAll(() => rmSync(outDir, { recursive: true }))

async function startOn(pool: Pool) {
  onTestFinished(() => pool.close())
  const slots = sharedInt32(pool.size)
  return { pool, slots, team: await pool.start(trialTeam, slots) }
}

describe.each([
  { name: 'inline', create: () => new InlinePool() },
  ...[1, 2, 3, 4].map((size) => ({ name: `${size} threads`, create: () => new ThreadPool(size, worker) })),
])('$name', ({ create }) => {
  test('answers come in seat order and match their calls', async () => {
    const { pool, team } = await startOn(create())
    const answers = await Promise.all([team.one('echo', 1), team.all('seat'), team.one('echo', 2)])
    expect(answers).toEqual([1, Array.from({ length: pool.size }, (_, index) => [index, pool.size]), 2])
  })

  test('the barrier keeps the threads in step', async () => {
    const { pool, team } = await startOn(create())
    expect(await team.all('march', 500)).toEqual(Array(pool.size).fill(0))
  })

  test('a closed pool rejects calls with the first reason', async () => {
    const { pool, team } = await startOn(create())
    await pool.close(new Error('Cancelled'))
    await pool.close()
    await expect(team.all('seat')).rejects.toThrow('Cancelled')
    team.release()
  })
})

describe.each([
  ['throw', 'Out of order'],
  ['exit', 'exit code 3'],
] as const)('a thread that ends by %s', (how, message) => {
  test('rejects the calls under way, queued and to come', async () => {
    const { team } = await startOn(new ThreadPool(3, worker))
    const failure = { status: 'rejected', reason: expect.any(ThreadFailure) }
    expect(await Promise.allSettled([team.all('desert', how), team.one('seat')])).toEqual([failure, failure])
    await expect(team.one('seat')).rejects.toThrow(message)
  })

  test('does not keep the process alive', () => {
    const program = [join(outDir, 'abandoned-pool.mjs'), worker, how]
    expect(execFileSync(process.execPath, program, { encoding: 'utf8', timeout: 60_000 })).toContain(message)
  })
})

test('closing stops threads that wait at a barrier or compute', async () => {
  const { pool, slots, team } = await startOn(new ThreadPool(3, worker))
  const rejection = expect(team.all('desert', 'spin')).rejects.toThrow('Cancelled')
  await vi.waitUntil(() => slots.every((slot) => slot === 1), { timeout: 60_000 })
  await pool.close(new Error('Cancelled'))
  await rejection
})

test('a missing worker file or an unlisted team rejects the start', async () => {
  await expect(startOn(new ThreadPool(2, join(outDir, 'missing.mjs')))).rejects.toThrow(ThreadFailure)
  const { pool } = await startOn(new ThreadPool(2, worker))
  await expect(
    pool.start(
      defineTeam('stranger', () => ({})),
      undefined,
    ),
  ).rejects.toThrow('"stranger"')
})

test.each([0, 2, 10])('the shares of %d items cover each once', (total) => {
  const items = Array.from({ length: total }, (_, item) => item)
  const shares = [0, 1, 2].map((index) => shareOf({ index, count: 3, barrier: () => undefined }, total))
  expect(shares.flatMap(([from, to]) => items.slice(from, to))).toEqual(items)
})
