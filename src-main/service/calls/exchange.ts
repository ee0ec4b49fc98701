import { readFile } from 'node:fs/promises'
import { parse, resolve } from 'node:path'
import { z } from 'zod'
import { readModel } from '../../../solver'
import { meshingSchema } from '../../../solver/formats/cad/mesh-cad'
import { readTable } from '../../../solver/formats/csv/read-table'
import { onDisk } from '../../../solver/formats/files'
import { decodeText } from '../../../solver/formats/text'
import { serviceCall } from './define'

/** The meshing that is under way, by the id that the window gave it. */
const meshings = new Map<string, { stop: AbortController; progress: string }>()
const byJob = z.object({ job: z.string() })

process.on('exit', () => meshings.forEach(({ stop }) => stop.abort()))

/** Gives nothing if it is cancelled. */
export const openCad = serviceCall(
  meshingSchema.extend({ ...byJob.shape, file: z.string(), gmsh: z.string() }),
  async ({ documents, user }, { job, file, ...options }) => {
    const meshing = { stop: new AbortController(), progress: '' }
    const { signal } = meshing.stop
    meshings.set(job, meshing)
    try {
      const onProgress = (message: string): void => void (meshing.progress = message)
      const { project, notes } = await readModel(resolve(file), { ...options, signal, onProgress })
      await user.remember(resolve(file))
      const steps = [{ name: 'load', type: 'static' as const }]
      return documents.add({ project: { ...project, steps }, notes, name: parse(file).name }).describe()
    } catch (error) {
      if (signal.aborted) return undefined
      throw error
    } finally {
      meshings.delete(job)
    }
  },
)

export const cadProgress = serviceCall(byJob, (_, { job }) => meshings.get(job)?.progress ?? '')
export const cancelCad = serviceCall(byJob, (_, { job }) => meshings.get(job)?.stop.abort())

export const importTable = serviceCall(
  z.object({
    source: z.union([z.object({ text: z.string() }), z.object({ file: z.string() })]),
    columns: z.array(z.object({ title: z.string(), unit: z.string() })),
  }),
  async (_, { source, columns }) =>
    readTable(
      'text' in source ? source.text : decodeText(await onDisk('read the table', () => readFile(source.file))),
      columns,
    ),
)
