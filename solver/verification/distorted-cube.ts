import { vectorAt, type Vector } from '../math/vector'
import { cellTypeNamed } from '../mesh/cell-types'
import { generateMesh } from '../mesh/generators'
import { centreOf, nodesOfCell, type Mesh } from '../mesh/mesh'
import { withScope } from '../model/schema/fields'
import { meshRecipe, type CellName } from '../model/schema/meshes'
import type { Recipe } from './models'
import type { Block } from './two-blocks'

type Listed = Extract<Recipe, { type: 'explicit' }>

/** The unit cube in 3³ divisions, its corner nodes moved irregularly within its faces and its inside. Edges stay straight. */
export function distortedCube(cell: CellName): Listed {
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
  return listed(mesh, cell)
}

/** A block of bricks with its nodes moved. */
export function warpedBlock(block: Block, move: (position: Vector) => Vector): Listed {
  const mesh = generateMesh(withScope(new Map(), () => meshRecipe.parse({ type: 'block', ...block })))
  for (const node of mesh.nodeIds.keys()) mesh.coordinates.set(move(vectorAt(mesh.coordinates, node)), 3 * node)
  return listed(mesh, block.cell ?? 'hex8')
}

function listed(mesh: Mesh, type: CellName): Listed {
  const cells = [{ type, ids: [...mesh.elementIds], nodes: [...mesh.cellNodes].map((node) => mesh.nodeIds[node]) }]
  return { type: 'explicit', nodeIds: [...mesh.nodeIds], coordinates: [...mesh.coordinates], cells }
}
