import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, example, measure, PLIANT } from './measure.js'

export const title = 'the stent-deployment example, 2 threads'

export async function run(folder) {
  const figures = measure([...PLIANT, 'solve', example('stent-deployment'), '--threads', '2', '-o', 'out'], folder)
  const { unknowns, increments, iterations, probes, penetration } = JSON.parse(
    readFileSync(join(folder, 'out/summary.json'), 'utf8'),
  )
  console.log(
    `  ${unknowns} unknowns, ${increments} increments, ${iterations} iterations: ${describe(figures)} (target: under 300 s)`,
  )
  console.log(
    `  from 1.15 mm to ${probes.largestDiameter.toFixed(3)}, then back to ${probes.stentDiameter.toFixed(3)}; penetration ${penetration.toExponential(1)} mm`,
  )
  if (!(probes.largestDiameter > 2.3 && probes.recoil > 0))
    throw new Error('the stent did not double its diameter and recoil')
}
