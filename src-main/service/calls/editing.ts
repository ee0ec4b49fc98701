import { extname, resolve } from 'node:path'
import { z } from 'zod'
import { InputError } from '../../../solver/problems'
import { faultOf } from '../faults'
import { documentCall } from './define'

const edit = z.object({
  /** The revision that `entries` changes. Without it, `entries` is the whole project. */
  base: z.int().optional(),
  /** Top-level entries of the project, so that an edit to a load does not send the mesh. Null removes one. */
  entries: z.record(z.string(), z.unknown()),
  dirty: z.boolean(),
})

/** Answers once the autosave is on disk. Gives nothing if the base is out of date: the window then sends it all. */
export const update = documentCall(edit, async ({ document }, { base, entries, dirty }) => {
  if (base !== undefined && base !== document.revision) return undefined
  const merged = Object.entries({ ...(base === undefined ? {} : document.project), ...entries })
  document.replace(Object.fromEntries(merged.filter(([, value]) => value !== null)), dirty)
  const { revision } = document
  const autosaveFault = await document.autosave().then(() => undefined, faultOf)
  return { revision, autosaveFault }
})

export const isChangedOnDisk = documentCall(z.object({}), ({ document }) => document.isChangedOnDisk())

export const save = documentCall(z.object({ file: z.string() }), async ({ service, document }, input) => {
  const file = resolve(input.file)
  if (extname(file).toLowerCase() !== '.pliant') throw InputError.at(file, 'the name of a project ends in .pliant')
  await document.save(file)
  await service.user.remember(file)
  return { file, name: document.name }
})
