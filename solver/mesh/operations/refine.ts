// Refinement and change of order of a mesh whose only known geometry is that of its own cells.
import { Random } from '../../linear/random'
import { distance } from '../../math/vector'
import type { Order } from '../../model/schema/mesh-operations'
import { CELL_TYPES, cellTypeWith } from '../cell-types'
import {
  cellOfFace,
  centreOf,
  checkElementCount,
  countingFrom,
  faceOf,
  flagsOf,
  indicesWhere,
  isPlane,
  mapSets,
  MAX_SIDES,
  nodesOfCell,
  typeOfCell,
  type Mesh,
  type NamedMesh,
} from '../mesh'
import { PointMerger } from '../point-merger'
import { childrenOf, OCTAHEDRON_CUTS, subdivisionOf, type Subdivision } from './subdivisions'

export function refined(mesh: NamedMesh, times: number): NamedMesh {
  if (times === 0) return mesh
  checkElementCount(mesh.elementIds.length * (isPlane(mesh) ? 4 : 8) ** times)
  const known: Subdivision[] = []
  const once = subdivided(mesh, (cell) => {
    const type = typeOfCell(mesh, cell)
    const cut = type.family === 'tetrahedron' ? shortestCut(mesh, cell) : 0
    return (known[3 * mesh.cellTypes[cell] + cut] ??= subdivisionOf(type, type, childrenOf(type.family, cut)))
  })
  return refined(once, times - 1)
}

export function withOrder(mesh: NamedMesh, order: Order): NamedMesh {
  const plans = CELL_TYPES.map((type) => subdivisionOf(type, cellTypeWith(type.family, order), [type.nodes]))
  return subdivided(mesh, (cell) => plans[mesh.cellTypes[cell]])
}

/** Cutting along the shortest diagonal keeps tetrahedra from getting flatter with each refinement. */
function shortestCut(mesh: Mesh, cell: number): number {
  const nodes = nodesOfCell(mesh, cell)
  const { parents } = cellTypeWith('tetrahedron', 'quadratic')
  const lengths = OCTAHEDRON_CUTS.map(({ diagonal }) => {
    const [from, to] = diagonal.map((a) =>
      centreOf(
        mesh,
        parents[a].map((corner) => nodes[corner]),
      ),
    )
    return distance(from, to)
  })
  return lengths.indexOf(Math.min(...lengths))
}

function blend(weights: Float64Array, nodes: Int32Array, triples: Float64Array, axis: number): number {
  let sum = 0
  for (let a = 0; a < weights.length; a++) sum += weights[a] * triples[3 * nodes[a] + axis]
  return sum
}

function subdivided(mesh: NamedMesh, planOf: (cell: number) => Subdivision): NamedMesh {
  // Neighbours find their common nodes in a copy of the mesh with its nodes at random. There, two points coincide only
  // if they are the same blend of the same nodes, so the two sides of a crack stay apart.
  const random = new Random()
  const scattered = mesh.coordinates.map(() => random.next())
  const points = new PointMerger(1e-10)
  const plans = Array.from(mesh.elementIds, (_, cell) => planOf(cell))
  const [coordinates, cellNodes, cellTypes, cellStart, firstChild]: number[][] = [[], [], [], [0], []]
  const supports: number[][] = []
  const numbers: number[] = []

  plans.forEach((plan, cell) => {
    const nodes = nodesOfCell(mesh, cell)
    plan.points.forEach(({ weights, linear, support }, k) => {
      numbers[k] = points.merge(
        blend(linear, nodes, scattered, 0),
        blend(linear, nodes, scattered, 1),
        blend(linear, nodes, scattered, 2),
      )
      if (numbers[k] < supports.length) return
      supports.push(support.map((a) => nodes[a]))
      for (let axis = 0; axis < 3; axis++) coordinates.push(blend(weights, nodes, mesh.coordinates, axis))
    })
    firstChild.push(cellTypes.length)
    for (const child of plan.children) {
      for (const point of child.nodes) cellNodes.push(numbers[point])
      cellStart.push(cellNodes.length)
      cellTypes.push(CELL_TYPES.indexOf(plan.type))
    }
  })
  const isUsed = flagsOf(mesh.cellNodes, mesh.nodeIds.length)
  for (const node of indicesWhere(isUsed.length, (index) => !isUsed[index])) {
    supports.push([node])
    coordinates.push(...mesh.coordinates.subarray(3 * node, 3 * node + 3))
  }

  const childrenOfFace = (face: number): number[] =>
    plans[cellOfFace(face)].children.flatMap(({ sides }, child) =>
      sides.flatMap((old, side) =>
        old === face % MAX_SIDES ? faceOf(firstChild[cellOfFace(face)] + child, side) : [],
      ),
    )
  const sets = mapSets(mesh.sets, ({ entity, members }) => {
    if (entity === 'faces') return [...members].flatMap(childrenOfFace)
    if (entity === 'elements')
      return [...members].flatMap((cell) => plans[cell].children.map((_, k) => firstChild[cell] + k))
    const included = flagsOf(members, isUsed.length)
    return indicesWhere(supports.length, (node) => supports[node].every((old) => included[old]))
  })
  return {
    coordinates: new Float64Array(coordinates),
    nodeIds: countingFrom(1, supports.length),
    elementIds: countingFrom(1, cellTypes.length),
    cellTypes: new Uint8Array(cellTypes),
    cellStart: new Int32Array(cellStart),
    cellNodes: new Int32Array(cellNodes),
    sets,
  }
}
