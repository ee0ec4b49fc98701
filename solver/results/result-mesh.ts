import { countingFrom, type Mesh } from '../mesh/mesh'
import { sharedInt32, shareInt32 } from '../parallel/shared-arrays'

/** The mesh that results are given on. Its first points are the model's nodes; copies for further regions follow. */
export interface ResultMesh extends Mesh {
  readonly nodeOfPoint: Int32Array
}

/** Gives each region its own points, so that no average crosses a material boundary. */
export function splitAtRegions(mesh: Mesh, regions: Int32Array): ResultMesh {
  const nodeCount = mesh.nodeIds.length
  const regionOfNode = new Int32Array(nodeCount).fill(-1)
  const copies = new Map<number, number>()
  const copied: number[] = []
  const cellNodes = shareInt32(mesh.cellNodes)
  regions.forEach((region, cell) => {
    for (let k = mesh.cellStart[cell]; k < mesh.cellStart[cell + 1]; k++) {
      const node = cellNodes[k]
      if (regionOfNode[node] < 0) regionOfNode[node] = region
      if (regionOfNode[node] === region) continue
      const key = region * nodeCount + node
      if (!copies.has(key)) copies.set(key, nodeCount + copied.push(node) - 1)
      cellNodes[k] = copies.get(key)!
    }
  })
  const nodeOfPoint = sharedInt32(nodeCount + copied.length)
  nodeOfPoint.set(countingFrom(0, nodeCount))
  nodeOfPoint.set(copied, nodeCount)
  const coordinates = new Float64Array(3 * nodeOfPoint.length)
  coordinates.set(mesh.coordinates)
  for (let k = 3 * nodeCount; k < coordinates.length; k++)
    coordinates[k] = mesh.coordinates[3 * nodeOfPoint[Math.floor(k / 3)] + (k % 3)]
  const { elementIds, cellTypes, cellStart } = mesh
  const nodeIds = new Int32Array(nodeOfPoint.length).map((_, point) => mesh.nodeIds[nodeOfPoint[point]])
  return { coordinates, nodeIds, elementIds, cellTypes, cellStart, cellNodes, nodeOfPoint }
}

/** Values of the nodes at the points. Copies get none of a quantity that is summed, such as a reaction. */
export function atPoints(
  { nodeOfPoint }: ResultMesh,
  nodal: Float64Array,
  width: number,
  isSummed = false,
): Float64Array {
  const values = new Float64Array(width * nodeOfPoint.length)
  values.set(nodal)
  if (isSummed) return values
  for (let k = nodal.length; k < values.length; k++)
    values[k] = nodal[width * nodeOfPoint[Math.floor(k / width)] + (k % width)]
  return values
}
