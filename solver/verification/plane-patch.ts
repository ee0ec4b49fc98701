import { add, scale, ZERO, vectorAt, type Vector } from '../math/vector'
import { generateMesh } from '../mesh/generators'
import { idsOf, nodesOfCell, typeOfCell } from '../mesh/mesh'
import type { PLANE_CELL_LABELS } from '../model/schema/mesh-fields'
import type { Entry, Recipe } from './models'

export type PlaneCell = keyof typeof PLANE_CELL_LABELS
export type Theory = NonNullable<Entry<'sections'>['plane']>

export const THEORIES: Theory[] = ['strain', 'stress', 'axisymmetric']

/** The unit square, in cells with straight edges of which no two are alike. */
export function distortedSquare(cell: PlaneCell): Recipe {
  const mesh = generateMesh({
    type: 'rectangle',
    cell,
    size: [1, 1],
    divisions: [3, 3],
    origin: [0, 0],
    grading: [1, 1],
    layersAlong: 'y',
  })
  const moved = (node: number): Vector => {
    const [x, y] = vectorAt(mesh.coordinates, node)
    return [x + 0.4 * x * (1 - x) * Math.sin(7 * y + 3 * x), y + 0.4 * y * (1 - y) * Math.cos(8 * x + y), 0]
  }
  const coordinates = new Float64Array(mesh.coordinates.length)
  for (const member of mesh.elementIds.keys()) {
    const nodes = nodesOfCell(mesh, member)
    typeOfCell(mesh, member).parents.forEach((corners, a) => {
      const sum = corners.map((corner) => moved(nodes[corner])).reduce(add, ZERO)
      coordinates.set(scale(sum, 1 / corners.length), 3 * nodes[a])
    })
  }
  const cells = [{ type: cell, ids: [...mesh.elementIds], nodes: idsOf(mesh.nodeIds, mesh.cellNodes) }]
  return { type: 'explicit', nodeIds: [...mesh.nodeIds], coordinates: [...coordinates], cells }
}
