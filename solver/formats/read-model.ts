import { readFile } from 'node:fs/promises'
import type { Project } from '../model/schema/project'
import { InputError, type Problem } from '../problems'
import { onDisk } from './files'
import { parseProject } from './project/project-file'
import { decodeText } from './text'

export const DIALECTS = ['abaqus', 'calculix'] as const
export type Dialect = (typeof DIALECTS)[number]

export interface ReadOptions {
  /** How to read what the two programs read differently in an input deck. By default as Abaqus does. */
  dialect?: Dialect
}

export interface LoadedModel {
  project: Project
  /** What was skipped or read in a way that the user should know of. */
  notes: Problem[]
  /** Whether the file is a Pliant project, and so may be saved over. */
  native: boolean
}

/** Reads a model of any format from the content of a file. */
export async function parseModel(bytes: Uint8Array, name: string, _options: ReadOptions = {}): Promise<LoadedModel> {
  const text = decodeText(bytes)
  if (text.trim() === '') throw InputError.at('', 'the file is empty')
  if (/^\s*\{/.test(text) || /\.pliant$/i.test(name)) return { project: parseProject(text), notes: [], native: true }
  throw InputError.at('', 'this is not a Pliant project (.pliant)')
}

export async function readModel(file: string, options: ReadOptions = {}): Promise<LoadedModel> {
  return parseModel(await onDisk('read the file', () => readFile(file)), file, options)
}
