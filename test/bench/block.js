import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { blockDeck } from './block-deck.js'
import { describe, measure, PLIANT } from './measure.js'

const THREADS = '2'

export const title = `20³ neo-Hookean bricks beside CalculiX, ${THREADS} threads each`

export async function run(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8')
  const show = (name, figures, reaction) =>
    console.log(
      `  ${name.padEnd(9)} ${describe(figures)}; top reaction ${reaction.map((x) => x.toFixed(5)).join(', ')}`,
    )
  writeFileSync(join(folder, 'block.inp'), blockDeck(20))

  const ours = measure(
    [...PLIANT, 'solve', 'block.inp', '--dialect', 'calculix', '--threads', THREADS, '-o', 'out'],
    folder,
  )
  const { probes } = JSON.parse(read('out/summary.json'))
  const ourReaction = [probes.RF1_TOP, probes.RF2_TOP, probes.RF3_TOP]
  show('Pliant', ours, ourReaction)

  const theirs = measure(['ccx', 'block'], folder, { OMP_NUM_THREADS: THREADS, CCX_NPROC_EQUATION_SOLVER: THREADS })
  const theirReaction = read('block.dat').trim().split(/\s+/).slice(-3).map(Number)
  show('CalculiX', theirs, theirReaction)

  const difference = Math.hypot(...ourReaction.map((x, i) => x - theirReaction[i])) / Math.hypot(...theirReaction)
  const [speed, memory] = [theirs.seconds / ours.seconds, ours.megabytes / theirs.megabytes]
  console.log(
    `  ${speed.toFixed(2)} times as fast (target: 2 or more), in ${memory.toFixed(2)} times the memory (2 or less)`,
  )
  console.log(`  the reactions differ by ${difference.toExponential(1)}`)
  if (!(difference < 1e-3)) throw new Error('the reactions disagree')
}
