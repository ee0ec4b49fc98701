import { DeckError, Notes } from '../deck/notes'
import type { Group, Imported } from '../meshes/imported-mesh'
import { childOf, faultAt, parseXml, type XmlElement } from '../meshes/xml-tree'
import { FebioMesh } from './mesh'
import { sectionsOf } from './sections'
import { stepsOf } from './steps'
import { titleOf, typeOf } from './values'

export interface FebioFile {
  root: XmlElement
  notes: Notes
  /** The set of nodes (dimension 0), faces (2) or elements (3) that an element refers to, and its selection. */
  set(dimension: number, user: XmlElement, name?: string): { name: string; group: Group; isInward: boolean }
}

/** Converts an FEBio model. What would change the answer and cannot be converted is left out with an error note. */
export function readFebio(text: string): Imported {
  const version = /<febio_spec\s+version\s*=\s*["']([^"']{0,10})/i.exec(text)?.[1]
  if (!/^[34]\b/.test(version ?? ''))
    throw faultAt({ line: 1 }, `Pliant reads FEBio's formats 3 and 4, and this is ${version ?? 'neither'}`)
  const notes = new Notes()
  const { take, mesh, groups } = new FebioMesh(notes)
  const root = parseXml(text, take)
  const imported = mesh.finish()

  const module = childOf(root, 'Module')
  if (module && typeOf(module) !== 'solid') notes.error(module, `${titleOf(module)} is not supported`)
  for (const element of [...root.children, ...(childOf(root, 'Mesh')?.children ?? [])])
    if (element.attributes.from) notes.error(element, `<${element.tag}> from another file is not supported`)

  const set: FebioFile['set'] = (dimension, user, wanted) => {
    const group = groups.get(`${dimension} ${wanted}`)
    const name = group && mesh.selectionNames.get(group)
    if (!group || !name) throw new DeckError(user, `the set "${wanted ?? ''}" is missing or empty`)
    if (mesh.loose.has(group)) throw new DeckError(user, `the surface "${wanted}" is not wholly on solid elements`)
    return { name, group, isInward: mesh.inward.has(group) }
  }
  const file = { root, notes, set }
  const project = { ...imported.project, ...sectionsOf(file), ...stepsOf(file) }
  return { project, notes: [...notes.list(), ...imported.notes] }
}
