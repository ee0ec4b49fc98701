import { existsSync } from 'node:fs'
import { copyFile, cp, mkdir, readdir, realpath, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { isOurs, STUDIES_FOLDER } from '../../../solver/formats/results/layout'

/** Replaces the results in `target`. The user's own files, in either folder, are left alone. */
export async function copyResults(source: string, target: string): Promise<void> {
  if (!existsSync(source)) return
  await mkdir(target, { recursive: true })
  // Two spellings can name one folder: through a link, or on a disk that ignores case.
  if ((await realpath(source)) === (await realpath(target))) return
  for (const name of (await readdir(target)).filter(isOurs)) await rm(join(target, name))
  for (const name of (await readdir(source)).filter(isOurs)) await copyFile(join(source, name), join(target, name))
  const studies = join(source, STUDIES_FOLDER)
  if (existsSync(studies)) await cp(studies, join(target, STUDIES_FOLDER), { recursive: true })
}
