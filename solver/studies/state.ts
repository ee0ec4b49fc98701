// A study's folder: study.json, study.csv, and the results of each run in a folder of its own.
import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import type { ProbeHeading, Summary } from '../analysis/run-events'
import { IGNORED } from '../model/same-model'
import type { Project } from '../model/schema/project'
import { InputError } from '../problems'
import type { Goal } from './goal'
import type { Extrapolation } from './richardson'
import type { Values } from './sweep'
import { studyCsv } from './table'

export const STUDY_VERSION = 1

/** The names of the studies that flags of the command line make, which no project holds. */
export const FLAG_STUDIES = ['sweep', 'table', 'goal', 'convergence']

export interface StudyRun {
  values: Values
  status: 'waiting' | 'running' | Summary['status']
  /** The last value of each probe, and what the run found. Only a run that has converged has them. */
  outputs: Values
  /** Why it failed. */
  message?: string
  warnings?: string[]
  unknowns?: number
}

export interface StudyState {
  version: number
  /** Of the model and the study, to tell whether either has changed since. */
  fingerprint: string
  modelFingerprint?: string
  isComplete: boolean
  inputs: ProbeHeading[]
  outputs: ProbeHeading[]
  runs: StudyRun[]
  extrapolations?: Record<string, Extrapolation>
  goal?: Goal
}

export const runFolderName = (index: number): string => `run-${String(index + 1).padStart(3, '0')}`

export function fingerprintOf(project: Project, name?: string): string {
  const subject = [project, project.studies?.find((study) => study.name === name)]
  return createHash('sha256')
    .update(JSON.stringify(subject, (key, value) => (IGNORED.has(key) ? undefined : value)))
    .digest('hex')
}

export async function writeState(folder: string, state: StudyState): Promise<void> {
  await writeFileAtomic(join(folder, 'study.csv'), studyCsv(state), { fsync: false })
  await writeFileAtomic(join(folder, 'study.json'), `${JSON.stringify(state, undefined, 2)}\n`, { fsync: false })
}

/** Nothing if the folder holds no study. */
export async function readStudy(folder: string): Promise<StudyState | undefined> {
  const file = join(folder, 'study.json')
  if (!existsSync(file)) return undefined
  const state: StudyState = await readFile(file, 'utf8')
    .then(JSON.parse)
    .catch(() => Promise.reject(InputError.at(file, 'cannot be read; delete it, and run the study again')))
  if (state.version > STUDY_VERSION) throw InputError.at(file, 'it comes from a newer Pliant')
  return state
}
