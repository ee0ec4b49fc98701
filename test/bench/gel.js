import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { example, solve } from './measure.js'

export const title = 'the gel bilayer at over 20,000 unknowns, swollen to its equilibrium, 2 threads'

export async function run(folder) {
  const project = JSON.parse(readFileSync(example('gel-bilayer'), 'utf8'))
  writeFileSync(
    join(folder, 'gel.pliant'),
    JSON.stringify({ ...project, steps: [{ name: 'swell', type: 'equilibrium' }] }),
  )
  const { seconds, summary } = solve('gel.pliant', folder, { options: ['--set', 'divisions=9'] })
  console.log(`            tip angle ${summary.probes.tipAngle.toFixed(1)}°`)
  if (!(summary.probes.tipAngle > 90)) throw new Error('the strip has not curled')
  return [{ name: 'gel', figure: `${seconds.toFixed(0)} s`, target: '120 s', isMet: seconds < 120 }]
}
