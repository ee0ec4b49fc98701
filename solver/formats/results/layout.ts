import { createHash } from 'node:crypto'
import { basename, dirname, extname, join } from 'node:path'

/** The files of a results folder, beside its frames. */
export const FILES = {
  collection: 'results.pvd',
  history: 'history.csv',
  summary: 'summary.json',
  model: 'results.model.json',
  journal: 'results.journal.jsonl',
  restart: 'results.restart',
}

export const frameFile = (index: number, stem = 'results'): string => `${stem}-${String(index).padStart(4, '0')}.vtu`

/** A folder may hold the user's files too; a new run removes only these. */
export const isOurs = (name: string): boolean =>
  Object.values(FILES).includes(name) || /^results-\d{4,}\.vtu$/.test(name)

/** Cell arrays have their own names, so that no reader confuses them with the point arrays. */
export const cellArrayName = (field: string): string => `cell_${field}`

export const STUDIES_FOLDER = 'studies'

/** Any name makes one plain folder, also where capitals do not count. */
export function studyFolderIn(resultsFolder: string, name: string): string {
  const plain = name.replace(/[^a-z0-9-]/g, '_').slice(0, 40)
  const mark = plain === name ? '' : `-${createHash('sha256').update(name).digest('hex').slice(0, 6)}`
  return join(resultsFolder, STUDIES_FOLDER, plain + mark)
}

/** `artery.results` beside `artery.pliant`. */
export function resultsFolderOf(file: string): string {
  return join(dirname(file), `${basename(file, extname(file))}.results`)
}
