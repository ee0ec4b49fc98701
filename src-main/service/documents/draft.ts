import { rm } from 'node:fs/promises'
import { uptime } from 'node:os'
import { join } from 'node:path'
import { z } from 'zod'
import { readJson, writeJson } from '../user/json-file'

const draftRecord = z.object({
  name: z.string(),
  file: z.string().optional(),
  fileDigest: z.string().optional(),
  resultsFolder: z.string(),
  dirty: z.boolean(),
  project: z.unknown(),
  /** The process that has it open. */
  owner: z.number(),
  writtenAt: z.number(),
})
export type DraftRecord = z.infer<typeof draftRecord>

/** The folder with a document's autosave and, until the project has a file, its results. */
export class Draft {
  readonly resultsFolder: string
  private readonly file: string

  constructor(private readonly folder: string) {
    this.resultsFolder = join(folder, 'results')
    this.file = join(folder, 'draft.json')
  }

  read(): Promise<DraftRecord | undefined> {
    return readJson(this.file, draftRecord)
  }

  write(record: Omit<DraftRecord, 'owner' | 'writtenAt'>): Promise<void> {
    return writeJson(this.file, { ...record, owner: process.pid, writtenAt: Date.now() })
  }

  remove(): Promise<void> {
    return rm(this.folder, { recursive: true, force: true })
  }
}

/** Whether another launch of the application is still working on it. */
export function isOpenElsewhere({ owner, writtenAt }: DraftRecord): boolean {
  // After a restart of the machine, the number belongs to some other program.
  if (owner === process.pid || writtenAt < Date.now() - 1000 * uptime()) return false
  try {
    return process.kill(owner, 0)
  } catch {
    return false
  }
}
