import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, example, measure, PLIANT } from './measure.js'

export const title = 'the dielectric bilayer at about 50,000 unknowns, 2 threads'

export async function run(folder) {
  const figures = measure(
    [...PLIANT, 'solve', example('dielectric-bilayer'), '--set', 'divisions=11', '--threads', '2', '-o', 'out'],
    folder,
  )
  const { unknowns, iterations, probes } = JSON.parse(readFileSync(join(folder, 'out/summary.json'), 'utf8'))
  console.log(
    `  ${unknowns} unknowns, ${iterations} iterations: ${describe(figures)}; tip angle ${probes.tipAngle.toFixed(2)}°`,
  )
  console.log(`  ${(figures.seconds / iterations).toFixed(2)} s per iteration, all else included (target: under 2)`)
  if (!(Math.abs(probes.tipAngle / 63.73 - 1) < 0.03)) throw new Error('the tip angle is not that of pure bending')
}
