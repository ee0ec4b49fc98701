import { dirname, join, parse, resolve } from 'node:path'
import { z } from 'zod'
import { asProject, DIALECTS, emptyProject, type Dialect, type Project } from '../../../solver'
import { digestOfFile, type OpenedDocument } from '../documents/document'
import type { Service } from '../service'
import { serviceCall } from './define'
import { examplesFolder } from './examples'

async function open({ documents, threads, user }: Service, file: string, dialect?: Dialect): Promise<OpenedDocument> {
  const running = documents.running(file)
  if (running) return running.describe()
  const { project, notes, native } = await threads.model.call('read', { file, dialect })
  const isExample = dirname(file) === examplesFolder()
  if (!isExample) await user.remember(file)
  const source = { project, notes, name: parse(file).name, file: native && !isExample ? file : undefined }
  return documents.add({ ...source, fileDigest: source.file && (await digestOfFile(file)) }).describe()
}

/** A dropped file comes without its path, so it opens as an unsaved copy. */
export async function openUpload(
  service: Service,
  { name = '', dialect }: Record<string, string>,
  bytes: Uint8Array,
): Promise<OpenedDocument> {
  const { project, notes } = await service.threads.model.call('parse', {
    bytes,
    name,
    dialect: DIALECTS.find((known) => known === dialect),
  })
  return service.documents.add({ project, notes, name: parse(name).name }).describe()
}

const blankProject = (): Project => ({ ...emptyProject(), steps: [{ name: 'load', type: 'static' }] })

/** Empty but for a step, unless the window brings a project to start from. */
export const newProject = serviceCall(
  z.object({ name: z.string().default('Untitled'), project: z.unknown().optional() }),
  ({ documents }, { name, project }) =>
    documents.add({ name, project: asProject(project ?? blankProject()) }).describe(),
)

export const openFile = serviceCall(
  z.object({ file: z.string(), dialect: z.enum(DIALECTS).optional() }),
  (service, { file, dialect }) => open(service, resolve(file), dialect),
)

export const openExample = serviceCall(z.object({ name: z.string().regex(/^[^\\/]+$/) }), (service, { name }) =>
  open(service, join(examplesFolder(), `${name}.pliant`)),
)

const byId = z.object({ id: z.uuid() })

export const listDrafts = serviceCall(z.object({}), ({ documents }) => documents.drafts())
export const restore = serviceCall(byId, async ({ documents }, { id }) => (await documents.restore(id))?.describe())
export const discard = serviceCall(byId, ({ documents }, { id }) => documents.discard(id))
