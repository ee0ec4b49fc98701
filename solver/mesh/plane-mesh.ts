import { brief, listSome, Refusal } from '../problems'
import { CELL_TYPES } from './cell-types'
import { extentOf, flagsOf, idsOf, indicesWhere, isPlane, type Mesh } from './mesh'

export function checkOneDimension(mesh: Mesh): void {
  const other = mesh.cellTypes.findIndex((type) => (CELL_TYPES[type].dimension === 2) !== isPlane(mesh))
  if (other < 0) return
  const [first, second] = [0, other].map(
    (cell) => `${mesh.elementIds[cell]} (${CELL_TYPES[mesh.cellTypes[cell]].name})`,
  )
  throw new Refusal(`elements ${first} and ${second} mix 2D and 3D cells; a model has only one kind`)
}

/** Refuses plane cells that have left z = 0, and clears the round-off that a turn or a file leaves in z. */
export function inPlane<Given extends Mesh>(mesh: Given): Given {
  if (!isPlane(mesh)) return mesh
  const slack = 1e-9 * extentOf(mesh)
  const isUsed = flagsOf(mesh.cellNodes, mesh.nodeIds.length)
  const off = indicesWhere(isUsed.length, (node) => isUsed[node] && Math.abs(mesh.coordinates[3 * node + 2]) > slack)
  if (off.length) {
    const [nodes, z] = [idsOf(mesh.nodeIds, off), brief(mesh.coordinates[3 * off[0] + 2])]
    throw new Refusal(`2D cells must lie in the plane z = 0, but nodes ${listSome(nodes)} do not (z = ${z})`)
  }
  return { ...mesh, coordinates: mesh.coordinates.map((value, k) => (k % 3 === 2 && isUsed[(k - 2) / 3] ? 0 : value)) }
}
