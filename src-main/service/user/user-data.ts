import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { Queue } from '../queue'
import { readJson, writeJson } from './json-file'

const MOST_RECENTS = 12
export const settingsSchema = z.record(z.string(), z.unknown())
const recentsSchema = z.array(z.object({ file: z.string(), usedAt: z.number() }))

export type Settings = z.infer<typeof settingsSchema>
export type Recents = z.infer<typeof recentsSchema>

/** Settings and recent files. Each change starts from the disk, as another launch may share the folder. */
export class UserData {
  private readonly changes = new Queue()

  constructor(private readonly home: string) {}

  get presetsFolder(): string {
    return join(this.home, 'materials')
  }

  async settings(): Promise<Settings> {
    return (await readJson(join(this.home, 'settings.json'), settingsSchema)) ?? {}
  }

  changeSettings(changed: Settings): Promise<void> {
    return this.changes.add(async () =>
      writeJson(join(this.home, 'settings.json'), { ...(await this.settings()), ...changed }),
    )
  }

  async recents(): Promise<Recents> {
    const recents = (await readJson(join(this.home, 'recents.json'), recentsSchema)) ?? []
    return recents.filter(({ file }) => existsSync(file))
  }

  /** Never fails: a full or read-only home should not spoil an open or a save that has worked. */
  async remember(file: string): Promise<void> {
    const update = async (): Promise<void> => {
      const others = (await this.recents()).filter((recent) => recent.file !== file)
      await writeJson(join(this.home, 'recents.json'), [{ file, usedAt: Date.now() }, ...others].slice(0, MOST_RECENTS))
    }
    await this.changes.add(update).catch(() => undefined)
  }
}
