import { extname } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import { prepare, type Prepared } from '../analysis/prepare'
import type { Mesh, Selection } from '../mesh/mesh'
import { FullBricks, hasThinBricks } from '../mesh/thin-bricks'
import type { Project } from '../model/schema/project'
import { describeProblem, InputError, type Problem } from '../problems'
import { formatDeck } from './deck-writer/format-deck'
import type { Dialect } from './deck/deck'
import { onDisk } from './files'
import { formatGmsh } from './gmsh/write-gmsh'
import { formatProject } from './project/project-file'
import { surfaceStl } from './stl/surface-stl'
import { VtuWriter } from './vtk/vtu-writer'

export interface Written {
  content: string | Uint8Array
  /** What the format cannot hold of this model, or holds only nearly. */
  omitted: string[]
}

/** The faults of the mesh and its selections, as opposed to those of the physics. */
export const isAboutMesh = ({ path }: Problem): boolean =>
  ['parameters', 'parts', 'selections'].includes(String(path?.[0]))

function meshed(project: Project): Prepared {
  const prepared = prepare(project)
  const errors = prepared.problems.filter((problem) => problem.severity === 'error' && isAboutMesh(problem))
  if (errors.length) throw new InputError(errors)
  return prepared
}

const present = (project: Project, ...collections: (keyof Project)[]): string[] =>
  collections
    .filter((collection) => (project[collection] as unknown[] | undefined)?.length)
    .map((collection) => (collection === 'frames' ? 'material axes' : collection))

const physicsOf = (project: Project): string[] => present(project, 'materials', 'frames', 'conditions', 'steps')

const thinnessOf = (mesh: Mesh): string[] =>
  hasThinBricks(mesh) ? ['bricks of 16 and 18 nodes, which are written with 20 and 27'] : []

async function vtuOf(project: Project): Promise<Written> {
  const { mesh, selections, model } = meshed(project)
  const section = new Int32Array(mesh.elementIds.length)
  const sections = model.each('sections', (item, index) => {
    for (const cell of selections.on(item, 'elements')) section[cell] = index + 1
  })
  const pieces = await new VtuWriter(mesh).encode([], sections.length ? [{ name: 'section', values: section }] : [])
  return {
    content: Buffer.concat(pieces),
    omitted: [...present(project, 'selections'), ...thinnessOf(mesh), ...physicsOf(project)],
  }
}

const WRITERS: Record<string, (project: Project, dialect: Dialect) => Written | Promise<Written>> = {
  pliant: (project) => ({ content: formatProject(project), omitted: [] }),
  inp(project, dialect) {
    const { text, omitted } = formatDeck(project, dialect)
    const lines = omitted.map((part) => describeProblem(part) + (part.severity === 'warning' ? ' (approximated)' : ''))
    return { content: text, omitted: lines }
  },
  msh(project) {
    const { mesh, selections } = meshed(project)
    const full = new FullBricks(mesh)
    const named = selections
      .entries()
      .filter(([name]) => name !== 'all')
      .map(([name, set]): [string, Selection] => [name, full.widen(set)])
    return { content: formatGmsh(full.mesh, named), omitted: [...thinnessOf(mesh), ...physicsOf(project)] }
  },
  vtu: vtuOf,
  stl(project) {
    const { mesh } = meshed(project)
    return { content: surfaceStl(mesh, mesh.coordinates), omitted: [] }
  },
}

export function writerFor(file: string): (typeof WRITERS)[string] {
  const extension = extname(file).slice(1).toLowerCase()
  if (Object.hasOwn(WRITERS, extension)) return WRITERS[extension]
  const known = Object.keys(WRITERS).map((other) => `.${other}`)
  throw InputError.at(file, `Pliant writes ${known.join(', ')}; end the name with one of these`)
}

export const writeContent = (file: string, content: Written['content']): Promise<void> =>
  onDisk(`write ${file}`, () => writeFileAtomic(file, Buffer.from(content)))

/** Writes the format that the file's extension names, and gives what that format leaves out. */
export async function writeModel(file: string, project: Project, dialect: Dialect = 'abaqus'): Promise<string[]> {
  const { content, omitted } = await writerFor(file)(project, dialect)
  await writeContent(file, content)
  return omitted
}
