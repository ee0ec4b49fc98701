import { readFile, stat } from 'node:fs/promises'
import { dirname } from 'node:path'
import { reportOmissions, withOmissions } from '../model/omissions'
import { Report } from '../model/report'
import type { Project } from '../model/schema/project'
import { InputError, type Problem } from '../problems'
import { cadFormatOf } from './cad/cad-formats'
import type { CadOptions } from './cad/mesh-cad'
import { MAX_DECK_BYTES } from './deck/includes'
import { readDeck, type DeckOptions } from './deck/read-deck'
import { onDisk } from './files'
import { isHexfem, readHexfem } from './hexfem/read-hexfem'
import type { HexfemOutput } from './hexfem/statements'
import type { Imported } from './meshes/imported-mesh'
import { parseProject } from './project/project-file'
import { decodeText } from './text'

export { DIALECTS, type Dialect } from './deck/deck'

export type ReadOptions = DeckOptions & CadOptions

export interface LoadedModel {
  project: Project
  /** Warnings of what was read in a way that the user should know of. What was left out is in the project. */
  notes: Problem[]
  /** Whether the file is a Pliant project, and so may be saved over. */
  native: boolean
  /** Of a hexfem file: what its `ZOU` lines ask to have printed. */
  hexfemOutputs?: HexfemOutput[]
}

/** These formats say what they are in their first lines, whatever the file is called. Their readers load on demand. */
async function readMesh(bytes: Uint8Array): Promise<Imported | undefined> {
  const head = decodeText(bytes.subarray(0, 4096)).trimStart()
  if (/^\$(MeshFormat|Comments)/i.test(head)) return (await import('./gmsh/read-gmsh')).readGmsh(bytes).finish()
  const isLegacyVtk = /^#\s*vtk/i.test(head)
  if (!isLegacyVtk && !head.startsWith('<')) return undefined
  const { importGrid } = await import('./vtk/grid')
  if (isLegacyVtk) return importGrid((await import('./vtk/read-legacy')).readLegacyVtk(bytes))
  if (head.includes('<VTKFile')) return importGrid((await import('./vtk/read-vtu')).readVtu(bytes))
  return (await import('./febio/read-febio')).readFebio(decodeText(bytes))
}

function checkSize(bytes: number): void {
  if (bytes > MAX_DECK_BYTES) throw InputError.at('', `the file is larger than ${MAX_DECK_BYTES / 1e6} MB`)
}

/** Reads a model of any format from the content of a file. */
export async function parseModel(bytes: Uint8Array, name: string, options: ReadOptions = {}): Promise<LoadedModel> {
  checkSize(bytes.length)
  if (isHexfem(decodeText(bytes.subarray(0, 1 << 16)))) return { ...readHexfem(decodeText(bytes)), native: false }
  const cad = bytes.length ? cadFormatOf(name) : undefined
  const imported = cad ? await (await import('./cad/mesh-cad')).meshCad(bytes, cad, options) : await readMesh(bytes)
  if (imported) return { ...withOmissions(imported), native: false }
  const text = decodeText(bytes)
  if (text.trim() === '') throw InputError.at('', 'the file is empty')
  if (/^\s*\{/.test(text) || /\.pliant$/i.test(name)) return { project: parseProject(text), notes: [], native: true }
  if (/^\s*\*/.test(text) || /\.inp$/i.test(name)) return { ...readDeck(text, options), native: false }
  throw InputError.at(
    '',
    'this is neither a Pliant project (.pliant) nor an input deck (.inp), a hexfem file, a mesh (.msh, .vtk, .vtu, .feb) or CAD (.step, .iges, .brep, .stl)',
  )
}

export async function readModel(file: string, options: ReadOptions = {}): Promise<LoadedModel> {
  checkSize((await onDisk('read the file', () => stat(file))).size)
  return parseModel(await onDisk('read the file', () => readFile(file)), file, { folder: dirname(file), ...options })
}

/** Refuses a model that lacks a part of its file, since its results would not be those that the file asks for. */
export function requireComplete({ project }: Pick<LoadedModel, 'project'>): void {
  const report = new Report(project)
  reportOmissions(project, report)
  report.throwIfErrors()
}
