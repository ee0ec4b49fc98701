import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { measure, PLIANT } from './measure.js'

export const title = '20 stent designs on coarse sectors, with no solver setting touched, two at a time'

const STEEL = [
  '',
  'pattern=open-cell',
  'strutWidth=0.06 strutThickness=0.06',
  'strutWidth=0.11 strutThickness=0.12',
  'expandedDiameter=2.9 lumen=2.4',
  'expandedDiameter=1.6 lumen=1.3',
  'friction=0',
  'friction=0.4',
  'stenosis=0.3',
  'pattern=open-cell stenosis=0.2 friction=0.2',
  'crowns=4 rings=2 length=3',
  'crimping=0.15 vessel=two-layers lumen=1.6 openingAngle=100 axialStretch=1.1 bloodPressure=0.0107 pulsePressure=0.005',
  'expander=balloon-displacement',
  'expander=balloon-pressure',
]
const NITINOL = [
  '',
  'pattern=open-cell',
  'strutWidth=0.06 strutThickness=0.1 friction=0',
  'stenosis=0.25 friction=0.3',
  'diameter=3 crowns=9 crimpedDiameter=1.7 lumen=2.4',
  'vessel=two-layers bloodPressure=0.0107 pulsePressure=0.005',
]

export async function run(folder) {
  const queue = [
    ...STEEL.map((answers) => ['stent-deployment', answers]),
    ...NITINOL.map((answers) => ['self-expanding-stent', answers]),
  ].entries()
  let converged = 0
  async function work() {
    for (const [k, [template, answers]] of queue) {
      const settings = `fineness=coarse ${answers}`
        .trim()
        .split(' ')
        .flatMap((answer) => ['--set', answer])
      measure([...PLIANT, 'new', template, `${k}.pliant`, ...settings], folder)
      await once(
        spawn(PLIANT[0], [PLIANT[1], 'solve', `${k}.pliant`, '--threads', '1'], { cwd: folder, stdio: 'ignore' }),
        'exit',
      )
      const { status, iterations, seconds, failure } = JSON.parse(
        readFileSync(join(folder, `${k}.results/summary.json`), 'utf8'),
      )
      converged += status === 'converged'
      console.log(
        `  ${template} ${answers}: ${status}, ${iterations} iterations, ${seconds.toFixed(0)} s${failure ? ` (${failure.step}: ${failure.cause})` : ''}`,
      )
    }
  }
  await Promise.all([work(), work()])
  console.log(`  ${converged} of ${STEEL.length + NITINOL.length} converged (target: 18 or more)`)
}
