import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { solve } from '../../solver'
import { readDeck } from '../../solver/formats/deck/read-deck'
import { requireComplete } from '../../solver/formats/read-model'
import type { Frame } from '../../solver/results/frame'
import { scratchFolder } from '../support/cli'

export interface Table {
  /** `displacements` or `forces`. */
  quantity: string
  set: string
  time: number
  /** By node id. */
  rows: Map<number, number[]>
}

/** What `*NODE PRINT` wrote. */
export const runCalculix = (deck: string, isExact = true) => tablesIn(printedByCalculix(deck, isExact))

export function printedByCalculix(deck: string, isExact = true): string {
  const folder = scratchFolder()
  // Its iterative solvers and its default tolerance for Newton's method both leave errors of 2e-3.
  const exact = deck
    .replace(/, *SOLVER=ITERATIVE.*/gi, '')
    .replace(/^\*END ?STEP/gim, '*CONTROLS, PARAMETERS=FIELD\n1e-5, 1e-5\n$&')
  writeFileSync(join(folder, 'job.inp'), isExact ? exact : deck)
  const log = execFileSync('ccx', ['job'], { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 })
  if (!log.includes('Job finished')) throw new Error(`CalculiX failed:\n${log.slice(-2000)}`)
  return readFileSync(join(folder, 'job.dat'), 'utf8')
}

/** Of the last step that has any, in cycles per time. */
export function frequenciesIn(printed: string): number[] {
  const table = printed.split('E I G E N V A L U E   O U T P U T').slice(1).at(-1) ?? ''
  return [...table.split(/P A R T I C|displacements/)[0].matchAll(/^ +\d+ +\S+ +\S+ +(\S+) +\S+ *$/gm)].map(
    ([, value]) => Number(value),
  )
}

export function bucklingFactorsIn(printed: string): number[] {
  const table = printed.split('B U C K L I N G   F A C T O R').slice(1).at(-1) ?? ''
  return [...table.split('displacements')[0].matchAll(/^ +\d+ +(\S+) *$/gm)].map(([, value]) => Number(value))
}

export function tablesIn(printed: string): Table[] {
  const tables: Table[] = []
  let rows: Table['rows'] | undefined
  for (const line of printed.split('\n')) {
    const [, quantity, set, time] = /^ (displacements|forces) .* for set (\S+) and time\s+(\S+)/.exec(line) ?? []
    const [id, ...values] = line.trim().split(/\s+/)
    if (quantity) tables.push({ quantity, set, time: Number(time), rows: (rows = new Map()) })
    // Fortran drops the E from an exponent of three digits.
    else if (/^\d+$/.test(id))
      rows?.set(
        Number(id),
        values.slice(0, 3).map((text) => Number(text.replace(/(?<=\d)-/, 'E-'))),
      )
    else if (id) rows = undefined
  }
  return tables
}

/** Solves a deck as CalculiX reads it. Gives the largest difference from a table, or of its sum, relative to a size. */
export async function runPliant(deck: string) {
  const loaded = readDeck(deck, { dialect: 'calculix' })
  requireComplete(loaded)
  const frames: Frame[] = []
  const { summary, mesh } = await solve(loaded.project, {
    threads: 1,
    onOutput: ({ frame }) => void frames.push(frame),
  })
  if (summary.status !== 'converged') throw new Error(`Pliant failed: ${summary.failure?.cause}`)
  const pointOf = new Map<number, number>()
  for (const point of [...new Set(mesh.cellNodes)].sort((a, b) => b - a)) pointOf.set(mesh.nodeIds[point], point)
  const difference = ({ quantity, time, rows }: Table, size = largestIn(rows), isSummed = false) => {
    const frame = frames.find((candidate) => Math.abs(candidate.time - time) <= 1e-6 * time)
    if (!frame) throw new Error(`Pliant has no frame at time ${time}`)
    const ours = frame.points[quantity === 'forces' ? 'reaction' : 'displacement']!
    const shared = [...rows].filter(([id]) => pointOf.has(id))
    if (shared.length === 0) throw new Error('CalculiX printed no node of the mesh')
    const errors = shared.flatMap(([id, row]) => row.map((value, i) => value - ours[3 * pointOf.get(id)! + i]))
    const sums = [0, 1, 2].map((i) => errors.reduce((sum, error, k) => (k % 3 === i ? sum + error : sum), 0))
    return (isSummed ? sums : errors).reduce((most, error) => Math.max(most, Math.abs(error)), 0) / size
  }
  const canCompare = ({ time, rows }: Table) =>
    Math.abs(frames.at(-1)!.time - time) <= 1e-6 * time && [...rows.keys()].some((id) => pointOf.has(id))
  return Object.assign(difference, { summary, canCompare })
}

export const largestIn = (rows: Table['rows']) =>
  [...rows.values()].flat().reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE)
