import { sharedFloat64, sharedInt32 } from '../parallel/shared-arrays'
import { groupBy, highestOf, MAX_SIDES, type NamedMesh, type Selection } from './mesh'

function copyRaised(values: Int32Array, by: number, target: Int32Array, at: number): void {
  for (let k = 0; k < values.length; k++) target[at + k] = values[k] + by
}

/** Of runs of cells, one after another. */
export function joinShapes(runs: { count: number; shapeOf: NamedMesh['shapeOf'] }[]): NamedMesh['shapeOf'] {
  return (cell) => {
    for (const { count, shapeOf } of runs) {
      if (cell < count) return shapeOf?.(cell)
      cell -= count
    }
    return undefined
  }
}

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
    shapeOf: joinShapes(meshes.map(({ elementIds, shapeOf }) => ({ count: elementIds.length, shapeOf }))),
  }
  const shares: (Selection & { name: string; offset: number })[] = []
  let [nodes, cells, entries, lastNodeId, lastElementId] = [0, 0, 0, 0, 0]
  for (const mesh of meshes) {
    joined.coordinates.set(mesh.coordinates, 3 * nodes)
    joined.cellTypes.set(mesh.cellTypes, cells)
    copyRaised(mesh.nodeIds, lastNodeId, joined.nodeIds, nodes)
    copyRaised(mesh.elementIds, lastElementId, joined.elementIds, cells)
    copyRaised(mesh.cellStart, entries, joined.cellStart, cells)
    copyRaised(mesh.cellNodes, nodes, joined.cellNodes, entries)
    const offsets = { nodes, elements: cells, faces: cells * MAX_SIDES }
    for (const [name, set] of mesh.sets) shares.push({ ...set, name, offset: offsets[set.entity] })
    nodes += mesh.nodeIds.length
    cells += mesh.elementIds.length
    entries += mesh.cellNodes.length
    lastNodeId += highestOf(mesh.nodeIds)
    lastElementId += highestOf(mesh.elementIds)
  }
  for (const [name, group] of groupBy(shares, (share) => share.name)) {
    const united = new Int32Array(group.reduce((sum, { members }) => sum + members.length, 0))
    let at = 0
    for (const { members, offset } of group) {
      copyRaised(members, offset, united, at)
      at += members.length
    }
    sets.set(name, { entity: group[0].entity, members: united })
  }
  return joined
}

/** For each node or cell of the joined mesh, the place in the list of the mesh that it came from. */
export function ownersOf(meshes: NamedMesh[], key: 'nodeIds' | 'elementIds'): Int32Array {
  const owners = new Int32Array(meshes.reduce((sum, mesh) => sum + mesh[key].length, 0))
  let at = 0
  meshes.forEach((mesh, owner) => owners.fill(owner, at, (at += mesh[key].length)))
  return owners
}
