import type { Space } from '../elements/space/space'
import { cellOfFace, countingFrom, faceOf, MAX_SIDES, type Mesh } from '../mesh/mesh'
import { sharedInt32, shareInt32 } from '../parallel/shared-arrays'
import { Subdivision } from './subdivision'

/**
 * The mesh that results are given on. Its first points are the model's nodes; those of subdivided cells follow, and then
 * copies for further regions.
 */
export interface ResultMesh extends Mesh {
  /** Of the model. */
  readonly nodeCount: number
  readonly nodeOfPoint: Int32Array
  /** Cell `c` of the model is made of the cells from `pieceStart[c]` up to `pieceStart[c + 1]`. */
  readonly pieceStart: Int32Array
  readonly subdivision?: Subdivision
}

export function resultMeshOf(space: Space, regions: Int32Array): ResultMesh {
  const nodeCount = space.mesh.nodeIds.length
  if (space.pieces === 0)
    return {
      ...splitAtRegions(space.mesh, regions),
      nodeCount,
      pieceStart: shareInt32(countingFrom(0, regions.length + 1)),
    }
  const subdivision = new Subdivision(space)
  const { mesh, pieceStart } = subdivision
  const ofPieces = new Int32Array(mesh.elementIds.length)
  regions.forEach((region, cell) => ofPieces.fill(region, pieceStart[cell], pieceStart[cell + 1]))
  return { ...splitAtRegions(mesh, ofPieces), nodeCount, pieceStart, subdivision }
}

/** The cells of the results that make up some cells of the model. */
export function piecesOf({ pieceStart }: Pick<ResultMesh, 'pieceStart'>, cells: Iterable<number>): number[] {
  const pieces: number[] = []
  for (const cell of cells) for (let piece = pieceStart[cell]; piece < pieceStart[cell + 1]; piece++) pieces.push(piece)
  return pieces
}

/** Likewise for faces. */
export function facePiecesOf(mesh: ResultMesh, faces: Iterable<number>): number[] {
  return [...faces].flatMap((face) => {
    const [pieces, side] = [piecesOf(mesh, [cellOfFace(face)]), face % MAX_SIDES]
    return pieces
      .filter((_, k) => pieces.length === 1 || mesh.subdivision!.liesOn(k, side))
      .map((piece) => faceOf(piece, side))
  })
}

/** Gives each region its own points, so that no average crosses a material boundary. */
function splitAtRegions(mesh: Mesh, regions: Int32Array): Mesh & Pick<ResultMesh, 'nodeOfPoint'> {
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

/**
 * At the points, the values of the nodes and of any modes after them. Of a quantity that is summed, such as a reaction,
 * only the model's nodes get any.
 */
export function atPoints(
  { nodeOfPoint, subdivision, nodeCount }: ResultMesh,
  amplitudes: Float64Array,
  width: number,
  isSummed = false,
): Float64Array {
  const values = new Float64Array(width * nodeOfPoint.length)
  values.set(amplitudes.subarray(0, width * nodeCount))
  if (isSummed) return values
  subdivision?.interpolate(amplitudes, width, values)
  for (let point = nodeCount; point < nodeOfPoint.length; point++)
    for (let i = 0; i < width; i++) values[width * point + i] = values[width * nodeOfPoint[point] + i]
  return values
}
