// The index of a results folder: a line of JSON that describes the run, then one for each frame once it is on disk.
import type { Moment, ProbeHeading } from '../../analysis/run-events'
import type { AxialFrame } from '../../math/frame'
import { InputError } from '../../problems'
import type { Mode } from '../../results/frame'

export const RESULTS_VERSION = 1

export interface JournalHead {
  version: number
  /** A digest of the model, which tells these results from others that take their place. Older folders have none. */
  model?: string
  probes: ProbeHeading[]
  isFinite: boolean
  /** What cylindrical components refer to, if not the z axis. */
  frame?: AxialFrame
}

export interface JournalRow extends Moment {
  /** In the order of the probes. */
  values: number[]
  /** A mode's frame is no increment, and repeats the probes of the state that it vibrates about. */
  mode?: Mode
}

export interface Journal {
  head: JournalHead
  rows: JournalRow[]
}

export const journalLines = (entries: (JournalHead | JournalRow)[]): string =>
  entries.map((entry) => `${JSON.stringify(entry)}\n`).join('')

export function refuseNewer(journal: string): void {
  if (Number(/"version": ?(\d+)/.exec(journal)?.[1]) > RESULTS_VERSION)
    throw InputError.at(
      'results',
      'they come from a newer Pliant; to solve again, choose another folder or delete them',
    )
}

export const parseHead = (journal: string): JournalHead => JSON.parse(journal.slice(0, journal.indexOf('\n')))

/** A last line without its end was cut off by a crash, and is left out. */
export function parseJournal(text: string): Journal {
  refuseNewer(text)
  const [head, ...rows] = text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line))
  // JSON writes NaN as null.
  return {
    head,
    rows: (rows as JournalRow[]).map((row) => ({ ...row, values: row.values.map((value) => value ?? NaN) })),
  }
}
