// What `pliant verify --all` gave for this version, so that a report need not run it. No reference comes from here.
import { readFileSync } from 'node:fs'
import { resourceFile } from '../built-files'
import type { Check } from './case'

export interface CaseRecord {
  id: string
  source: string
  long: boolean
  /** See `analysis/usage.ts`. */
  covers: string[]
  checks: (Check & { passed: boolean })[]
}

export const recordFile = (): string => resourceFile('verification.json')

export const recordedCases = (): CaseRecord[] => JSON.parse(readFileSync(recordFile(), 'utf8'))
