import { sharedFloat64, sharedInt32 } from '../parallel/shared-arrays'
import { MAX_SIDES, type NamedMesh, type Selection } from './mesh'

const highest = (ids: Int32Array): number => ids.reduce((a, b) => Math.max(a, b), 0)

/**
 * One mesh, in memory that threads can share, from several. The ids of each are raised above those of the one before,
 * and sets of the same name are united.
 */
export function joinMeshes(meshes: NamedMesh[]): NamedMesh {
  const total = (key: 'nodeIds' | 'elementIds' | 'cellNodes'): number =>
    meshes.reduce((sum, mesh) => sum + mesh[key].length, 0)
  const sets = new Map<string, Selection>()
  const joined: NamedMesh = {
    coordinates: sharedFloat64(3 * total('nodeIds')),
    nodeIds: sharedInt32(total('nodeIds')),
    elementIds: sharedInt32(total('elementIds')),
    cellTypes: new Uint8Array(new SharedArrayBuffer(total('elementIds'))),
    cellStart: sharedInt32(total('elementIds') + 1),
    cellNodes: sharedInt32(total('cellNodes')),
    sets,
  }
  const raised = (values: Int32Array, by: number): Int32Array => values.map((value) => value + by)
  let [nodes, cells, entries] = [0, 0, 0]
  for (const mesh of meshes) {
    joined.coordinates.set(mesh.coordinates, 3 * nodes)
    joined.nodeIds.set(raised(mesh.nodeIds, highest(joined.nodeIds.subarray(0, nodes))), nodes)
    joined.elementIds.set(raised(mesh.elementIds, highest(joined.elementIds.subarray(0, cells))), cells)
    joined.cellTypes.set(mesh.cellTypes, cells)
    joined.cellStart.set(raised(mesh.cellStart, entries), cells)
    joined.cellNodes.set(raised(mesh.cellNodes, nodes), entries)
    for (const [name, { entity, members }] of mesh.sets) {
      const earlier = sets.get(name)?.members ?? []
      const united = new Int32Array(earlier.length + members.length)
      united.set(earlier)
      united.set(raised(members, { nodes, elements: cells, faces: cells * MAX_SIDES }[entity]), earlier.length)
      sets.set(name, { entity, members: united })
    }
    nodes += mesh.nodeIds.length
    cells += mesh.elementIds.length
    entries += mesh.cellNodes.length
  }
  return joined
}
