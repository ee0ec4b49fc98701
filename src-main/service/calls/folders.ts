import { readdir, stat } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, join, resolve, sep } from 'node:path'
import { z } from 'zod'
import { serviceCall } from './define'

const byName = new Intl.Collator(undefined, { numeric: true }).compare

const isFolder = (path: string): Promise<boolean> =>
  stat(path).then(
    (found) => found.isDirectory(),
    () => false,
  )

/** For the window's own file chooser. */
export const listFolder = serviceCall(
  z.object({ folder: z.string().optional(), extensions: z.array(z.string()) }),
  async (_, { folder: asked = '.', extensions }) => {
    const folder = resolve(asked.replace(/^~(?=$|[\\/])/, homedir))
    const visible = (await readdir(folder, { withFileTypes: true })).filter(({ name }) => !name.startsWith('.'))
    const entries = await Promise.all(
      visible.map(async (entry) => {
        const path = join(folder, entry.name)
        return { name: entry.name, path, isFolder: entry.isSymbolicLink() ? await isFolder(path) : entry.isDirectory() }
      }),
    )
    const fits = (name: string): boolean => extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`))
    return {
      folder,
      parent: dirname(folder),
      separator: sep,
      entries: entries
        .filter((entry) => (entry.isFolder ? !entry.name.endsWith('.results') : fits(entry.name)))
        .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName(a.name, b.name)),
    }
  },
)
