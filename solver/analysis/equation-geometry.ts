import type { Geometry } from '../linear/multigrid/geometry'
import type { PackedLists } from '../linear/sparse-matrix'
import { typeOfCell, type Mesh } from '../mesh/mesh'
import { sharedFloat64, sharedInt32, shareInt32 } from '../parallel/shared-arrays'
import type { Equations } from './assembly/equations'

/** See `Geometry.corners`. */
function cornersOfGroups(mesh: Mesh, { links, unknownOf }: Equations, nodeOfGroup: Int32Array): PackedLists {
  const nodeCount = mesh.nodeIds.length
  const groupOfNode = new Int32Array(nodeCount).fill(-1)
  nodeOfGroup.forEach((node, group) => (groupOfNode[node] = group))
  const isCorner = new Uint8Array(nodeCount)
  const cellOfNode = new Int32Array(nodeCount).fill(-1)
  const localOfNode = new Uint8Array(nodeCount)
  for (let cell = 0; cell < mesh.cellTypes.length; cell++) {
    const first = mesh.cellStart[cell]
    const { cornerCount } = typeOfCell(mesh, cell)
    for (let k = first; k < mesh.cellStart[cell + 1]; k++) {
      const node = mesh.cellNodes[k]
      if (k - first < cornerCount) isCorner[node] = 1
      cellOfNode[node] = cell
      localOfNode[node] = k - first
    }
  }
  // A corner that follows other unknowns cannot lead its edges, so the nodes on those count as corners themselves.
  function isTied(node: number): boolean {
    for (let k = links.start[3 * node], unknown = 3 * node; unknown < 3 * node + 3; unknown++)
      for (; k < links.start[unknown + 1]; k++) if (unknownOf[links.items[k]] !== unknown) return true
    return false
  }
  const start = sharedInt32(nodeOfGroup.length + 1)
  const items: number[] = []
  nodeOfGroup.forEach((node, group) => {
    const cell = cellOfNode[node]
    if (cell >= 0 && !isCorner[node]) {
      const corners = typeOfCell(mesh, cell).parents[localOfNode[node]].map(
        (local) => mesh.cellNodes[mesh.cellStart[cell] + local],
      )
      if (!corners.some(isTied)) items.push(...corners.map((corner) => groupOfNode[corner]))
    }
    start[group + 1] = items.length
  })
  return { start, items: shareInt32(items) }
}

/** Where the equations of a model lie whose only unknowns are displacements. */
export class EquationGeometry {
  private readonly geometry: Geometry
  private readonly nodeOfGroup: Int32Array

  constructor(
    private readonly mesh: Mesh,
    equations: Equations,
  ) {
    const { unknownOf, groupStart } = equations
    this.nodeOfGroup = groupStart.slice(0, -1).map((first) => Math.floor(unknownOf[first] / 3))
    this.geometry = {
      axes: shareInt32(unknownOf.map((unknown) => unknown % 3)),
      positions: sharedFloat64(3 * this.nodeOfGroup.length),
      corners: cornersOfGroups(mesh, equations, this.nodeOfGroup),
    }
  }

  /** Without displacements, as the mesh is undeformed. */
  at(displacements?: Float64Array): Geometry {
    const { nodeOfGroup, geometry } = this
    const { coordinates } = this.mesh
    for (let group = 0; group < nodeOfGroup.length; group++) {
      for (let axis = 0, k = 3 * nodeOfGroup[group]; axis < 3; axis++, k++)
        geometry.positions[3 * group + axis] = coordinates[k] + (displacements ? displacements[k] : 0)
    }
    return geometry
  }
}
