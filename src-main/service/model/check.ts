import { createHash } from 'node:crypto'
import { z } from 'zod'
import { elementChoices } from '../../../solver/analysis/prepare'
import { isPlane, type Mesh } from '../../../solver/mesh/mesh'
import { skinFaces } from '../../../solver/mesh/topology'
import { Surface } from '../geometry/surface'
import { modelTask } from './define'

function fingerprint({ coordinates, cellTypes, cellNodes }: Mesh): string {
  return createHash('sha1').update(coordinates).update(cellTypes).update(cellNodes).digest('hex')
}

/** All that the window shows of a model. The surface comes only if the mesh is not the one that the window has. */
export const check = modelTask(
  z.object({ knownMesh: z.string().optional() }),
  ({ model, mesh, selections, problems, volume, draft }, { knownMesh }) => {
    const meshKey = fingerprint(mesh)
    const skin = (): Int32Array => (isPlane(mesh) ? skinFaces(mesh) : selections.outerFaces)
    return {
      problems,
      parameters: [...model.scope],
      nodes: mesh.nodeIds.length,
      elements: mesh.elementIds.length,
      volume,
      isPlane: isPlane(mesh),
      formulations: elementChoices(draft),
      selections: selections.entries().map(([name, { entity, members }]) => ({ name, entity, count: members.length })),
      meshKey,
      surface: meshKey === knownMesh ? undefined : new Surface(mesh, skin()).geometry(),
    }
  },
)
