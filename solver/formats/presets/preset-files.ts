// A user's own presets: one JSON file each, in a folder that the host chooses.
import { createHash } from 'node:crypto'
import { mkdir, readdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import { z } from 'zod'
import { checkMaterial } from '../../materials/checked-material'
import { BUILT_IN_PRESETS, type Preset } from '../../materials/presets'
import { UNIT_SYSTEMS, type UnitSystem } from '../../math/quantities'
import { CheckedModel } from '../../model/checked-model'
import { Report } from '../../model/report'
import { emptyProject, type Project } from '../../model/schema/project'
import { describeProblem, InputError, type Problem } from '../../problems'
import { onDisk } from '../files'
import { parseJson } from '../project/json-syntax'
import { decodeText } from '../text'

export interface ListedPreset extends Preset {
  /** In the user's folder. A built-in preset has none. */
  file?: string
}

const presetSchema = z.strictObject({
  title: z.string().trim().min(1, 'cannot be empty'),
  source: z.string().prefault(''),
  units: z.enum(Object.keys(UNIT_SYSTEMS) as UnitSystem[]),
  material: z.looseObject({ type: z.string() }),
})

/** One of a project's materials as a preset, with its expressions worked out. Throws an `InputError` if it is faulty. */
export function presetFromMaterial(project: Project, name: string, title = name): Preset {
  const materials = project.materials?.filter((material) => material.name === name)
  const model = new CheckedModel({ ...emptyProject(), units: project.units, parameters: project.parameters, materials })
  const entry = model.report.attempt(['materials', 0], () => {
    const found = model.find('materials', name)
    checkMaterial(found)
    return found
  })
  model.report.throwIfErrors()
  const { name: _name, source = '', ...material } = entry!
  return { title, source: source as string, units: model.settings.units, material }
}

function checked(document: unknown): Preset {
  const report = new Report(document)
  const preset = report.parse([], presetSchema, document)
  report.throwIfErrors()
  const { title, source, units, material } = preset!
  return presetFromMaterial({ ...emptyProject(), units, materials: [{ source, ...material, name: title }] }, title)
}

async function filesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) =>
    error.code === 'ENOENT' ? [] : Promise.reject(error),
  )
  return names.filter((name) => /^[^.].*\.json$/i.test(name)).sort()
}

/** The built-in presets, then those in the folder. A faulty file is reported and hides no other. */
export async function listPresets(folder?: string): Promise<{ presets: ListedPreset[]; problems: Problem[] }> {
  const presets: ListedPreset[] = [...BUILT_IN_PRESETS]
  const problems: Problem[] = []
  async function attempt<T>(place: string, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await onDisk('read it', work)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      problems.push(
        ...error.problems.map((problem): Problem => ({
          severity: 'warning',
          place,
          message: describeProblem(problem),
        })),
      )
      return undefined
    }
  }
  if (folder === undefined) return { presets, problems }
  for (const file of (await attempt(folder, () => filesIn(folder))) ?? []) {
    const path = join(folder, file)
    await attempt(path, async () => presets.push({ ...checked(parseJson(decodeText(await readFile(path)))), file }))
  }
  return { presets, problems }
}

async function fileTitled(folder: string, title: string): Promise<string | undefined> {
  return (await listPresets(folder)).presets.find((preset) => preset.file && preset.title === title)?.file
}

/** Replaces the user's preset of the same title, if there is one. Returns the file's name. */
export async function savePreset(folder: string, { title, source, units, material }: Preset): Promise<string> {
  const preset = checked({ title, source, units, material })
  // A title may hold anything, and two may differ only in case.
  const stem = preset.title.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 40)
  const file =
    (await fileTitled(folder, preset.title)) ??
    `${stem}-${createHash('sha256').update(JSON.stringify(preset)).digest('hex').slice(0, 8)}.json`
  await onDisk(`save the preset in ${folder}`, async () => {
    await mkdir(folder, { recursive: true })
    await writeFileAtomic(join(folder, file), `${JSON.stringify(preset, null, 2)}\n`)
  })
  return file
}

export async function deletePreset(folder: string, title: string): Promise<void> {
  const file = await fileTitled(folder, title)
  if (!file) throw InputError.at(`preset "${title}"`, 'is not one of your own')
  await onDisk(`delete ${file}`, () => rm(join(folder, file)))
}
