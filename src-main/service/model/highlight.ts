import { z } from 'zod'
import { vectorAt } from '../../../solver/math/vector'
import { countingFrom, sortedSet } from '../../../solver/mesh/mesh'
import { outerFaces } from '../../../solver/mesh/topology'
import { Surface } from '../geometry/surface'
import { modelTask } from './define'

const target = z.object({
  selections: z.array(z.string()).default([]),
  /** The user's ids. */
  elements: z.array(z.int()).default([]),
  nodes: z.array(z.int()).default([]),
})

function withIds(ids: Int32Array, wanted: number[]): Int32Array {
  const set = new Set(wanted)
  return countingFrom(0, set.size ? ids.length : 0).filter((member) => set.has(ids[member]))
}

/** The faces and points that show some selections, elements and nodes. What the mesh lacks is left out. */
export const highlight = modelTask(target, ({ mesh, selections }, wanted) => {
  const found = {
    faces: [] as Int32Array[],
    elements: [withIds(mesh.elementIds, wanted.elements)],
    nodes: [withIds(mesh.nodeIds, wanted.nodes)],
  }
  for (const [name, { entity, members }] of selections.entries()) {
    if (wanted.selections.includes(name)) found[entity].push(members)
  }
  const united = (lists: Int32Array[]): Int32Array => sortedSet(lists.flatMap((list) => [...list]))
  const cells = united(found.elements)
  const faces = united(cells.length ? [...found.faces, outerFaces(mesh, cells)] : found.faces)
  return {
    surface: new Surface(mesh, faces).geometry(),
    points: Float32Array.from([...united(found.nodes)].flatMap((node) => vectorAt(mesh.coordinates, node))),
  }
})
