import { readdir, readFile } from 'node:fs/promises'
import { join, parse } from 'node:path'
import { z } from 'zod'
import { resourceFile } from '../../../solver/built-files'
import { readJson } from '../user/json-file'
import { serviceCall } from './define'

const heading = z.object({ title: z.string().optional(), description: z.string().optional() })

export const examplesFolder = (): string => resourceFile('examples')

export const pictureOf = (folder: string, name: string): Promise<string | undefined> =>
  readFile(join(folder, `${name}.png`), 'base64').then(
    (picture) => `data:image/png;base64,${picture}`,
    () => undefined,
  )

export const listExamples = serviceCall(z.object({}), async () => {
  const folder = examplesFolder()
  const files = (await readdir(folder).catch(() => [])).filter((file) => file.endsWith('.pliant')).sort()
  return Promise.all(
    files.map(async (file) => {
      const { name } = parse(file)
      const { title, description = '' } = (await readJson(join(folder, file), heading)) ?? {}
      return { name, title: title || name, description, picture: await pictureOf(folder, name) }
    }),
  )
})
