import { z } from 'zod'
import { vectorAt } from '../../../solver/math/vector'
import { sortedSet, type Mesh, type Selection } from '../../../solver/mesh/mesh'
import { skinFaces } from '../../../solver/mesh/topology'
import { Surface, type SurfaceGeometry } from '../geometry/surface'
import { modelTask } from './define'
import { withIds } from './view'

const target = z.object({
  selections: z.array(z.string()).default([]),
  /** The user's ids. */
  elements: z.array(z.int()).default([]),
  nodes: z.array(z.int()).default([]),
})

export interface Shape {
  surface: SurfaceGeometry
  points: Float32Array
}

/** The faces and points that show some selections. */
export function shapeOf(mesh: Mesh, sets: Selection[]): Shape {
  const united = (wanted: Selection['entity']): Int32Array =>
    sortedSet(sets.flatMap(({ entity, members }) => (entity === wanted ? [...members] : [])))
  const cells = united('elements')
  const faces = sortedSet([...united('faces'), ...(cells.length ? skinFaces(mesh, cells) : [])])
  return {
    surface: new Surface(mesh, faces).geometry(),
    points: Float32Array.from([...united('nodes')].flatMap((node) => vectorAt(mesh.coordinates, node))),
  }
}

/** What the mesh lacks is left out. */
export const highlight = modelTask(target, ({ mesh, selections }, wanted) =>
  shapeOf(mesh, [
    { entity: 'elements', members: withIds(mesh.elementIds, wanted.elements) },
    { entity: 'nodes', members: withIds(mesh.nodeIds, wanted.nodes) },
    ...selections.entries().flatMap(([name, set]) => (wanted.selections.includes(name) ? set : [])),
  ]),
)
