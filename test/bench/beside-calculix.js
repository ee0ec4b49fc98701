import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, measure, solve, THREADS } from './measure.js'

const library = () => import('../../out/main/library.js')

export async function exportedDeck(project) {
  return (await library()).formatDeck(project, 'calculix').text
}

/** The largest difference in the last displacements, relative to the largest displacement. */
async function differenceIn(folder) {
  const results = await (await library()).Results.open(join(folder, 'out'))
  const [{ nodeIds }, ours] = [await results.mesh(), await results.read(results.frames.length - 1, 'displacement')]
  const table = readFileSync(join(folder, 'job.dat'), 'utf8')
    .split(/^ *displacements.*$/m)
    .at(-1)
  const rows = table.split('\n').map((line) => line.trim().split(/\s+/).map(Number))
  const theirs = new Map(rows.filter((row) => row.length === 4).map(([id, ...vector]) => [id, vector]))
  let [difference, size] = [0, 0]
  nodeIds.forEach((id, node) => {
    difference = Math.max(difference, Math.hypot(...theirs.get(id).map((u, i) => u - ours[3 * node + i])))
    size = Math.max(size, Math.hypot(...theirs.get(id)))
  })
  return difference / size
}

/**
 * Solves a deck with both programs, and throws unless they agree. Pliant solves the `project` instead if there is one,
 * for a deck that only approximates it.
 */
export async function besideCalculix(folder, deck, { project, tolerance = 1e-3 } = {}) {
  const printing = deck.replaceAll('*END STEP', '*NODE PRINT, NSET=NALL, FREQUENCY=9999\nU\n$&')
  writeFileSync(join(folder, 'job.inp'), printing)
  if (project) writeFileSync(join(folder, 'job.pliant'), JSON.stringify(project))
  const ours = solve(project ? 'job.pliant' : 'job.inp', folder)
  const theirs = measure(['ccx', 'job'], folder, { OMP_NUM_THREADS: THREADS, CCX_NPROC_EQUATION_SOLVER: THREADS })
  const iterations = theirs.stdout.match(/^ *iteration \d+/gm).length
  console.log(`  CalculiX  ${describe(theirs)}; ${iterations} iterations`)
  const difference = await differenceIn(folder)
  console.log(`  the displacements differ by ${difference.toExponential(1)}`)
  if (!(difference < tolerance)) throw new Error('the programs disagree')
  return { ours, theirs: { ...theirs, iterations } }
}

export function fasterBy(name, { ours, theirs }, target) {
  const ratio = theirs.seconds / ours.seconds
  const figure = `${ratio.toFixed(1)}× CalculiX (${describe(ours)} against ${describe(theirs)})`
  return { name, figure, target: `${target}×`, isMet: ratio >= target }
}
