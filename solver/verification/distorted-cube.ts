import { cellTypeNamed } from '../mesh/cell-types'
import { generateMesh } from '../mesh/generators'
import { centreOf, nodesOfCell } from '../mesh/mesh'
import type { CellName } from '../model/schema/meshes'
import type { Recipe } from './models'

/** The unit cube in 3³ divisions, its corner nodes moved irregularly within its faces and its inside. Edges stay straight. */
export function distortedCube(cell: CellName): Extract<Recipe, { type: 'explicit' }> {
  const mesh = generateMesh({
    type: 'block',
    size: [1, 1, 1],
    divisions: [3, 3, 3],
    cell,
    origin: [0, 0, 0],
    grading: [1, 1, 1],
  })
  const { coordinates } = mesh
  coordinates.forEach((x, k) => {
    if (x > 1e-9 && x < 1 - 1e-9) coordinates[k] += 0.07 * Math.sin(1000 * k * k + 1)
  })
  const { parents } = cellTypeNamed(cell)
  for (const index of mesh.elementIds.keys()) {
    const nodes = nodesOfCell(mesh, index)
    parents.forEach((corners, a) =>
      coordinates.set(
        centreOf(
          mesh,
          corners.map((corner) => nodes[corner]),
        ),
        3 * nodes[a],
      ),
    )
  }
  const cells = [
    { type: cell, ids: [...mesh.elementIds], nodes: [...mesh.cellNodes].map((node) => mesh.nodeIds[node]) },
  ]
  return { type: 'explicit', nodeIds: [...mesh.nodeIds], coordinates: [...coordinates], cells }
}
