import { add, distance, scale, vectorAt } from '../math/vector'
import { CellGrid } from './cell-grid'
import { joinMeshes, ownersOf } from './join'
import {
  cellOfFace,
  centreOf,
  cornersOfFace,
  extentOf,
  groupBy,
  indicesWhere,
  mapSets,
  nodesOfCell,
  nodesOfFace,
  sortedSet,
  type Mesh,
  type NamedMesh,
} from './mesh'
import { PointMerger } from './point-merger'
import { normalOfFace, outerFaces } from './topology'
import { lowestTwins } from './twins'

/** Where two of the meshes meet without being one body there. */
export interface Encounter {
  /** Places in the list of meshes, ascending. */
  pair: [number, number]
  overlaps: boolean
  cells: Int32Array
}

export interface Merged {
  mesh: NamedMesh
  /** Faces that were outer and now lie node for node on another. */
  glued: Set<number>
  encounters: Encounter[]
}

/** Nodes coincide within this share of the whole model, or a tenth of the shortest outer edge if that is less. */
const TOLERANCE = 1e-6

/**
 * Joins meshes, and merges the coincident nodes of those pairs that `merges` accepts. Faces count as touching across
 * a gap of up to `reach` times their shortest edge, since two meshes of one curved surface do not coincide.
 */
export function mergeMeshes(meshes: NamedMesh[], merges: (a: number, b: number) => boolean, reach = 0): Merged {
  const mesh = joinMeshes(meshes)
  if (meshes.length < 2) return { mesh, glued: new Set(), encounters: [] }
  const faces = outerFaces(mesh)
  const twins = lowestTwins(mesh, coincidentPairs(mesh, faces, ownersOf(meshes, 'nodeIds'), merges))
  const glued = gluedFaces(mesh, faces, twins)
  const encounters = encountersOf(mesh, faces, glued, ownersOf(meshes, 'elementIds'), reach)
  return { mesh: withoutTwins(mesh, twins), glued, encounters }
}

function shortestEdge(mesh: Mesh, face: number): number {
  const corners = cornersOfFace(mesh, face).map((node) => vectorAt(mesh.coordinates, node))
  return Math.min(...corners.map((corner, k) => distance(corner, corners.at(k - 1)!) || Infinity))
}

/** The nodes at one place whose meshes are to be merged. */
function coincidentPairs(
  mesh: Mesh,
  faces: Int32Array,
  owners: Int32Array,
  merges: (a: number, b: number) => boolean,
): [number, number][] {
  const pairs: [number, number][] = []
  const nodes = sortedSet([...faces].flatMap((face) => nodesOfFace(mesh, face)))
  const tolerance = faces.reduce(
    (least, face) => Math.min(least, shortestEdge(mesh, face) / 10),
    TOLERANCE * extentOf(mesh),
  )
  const points = new PointMerger(tolerance || 1)
  for (const node of nodes) {
    const [x, y, z] = vectorAt(mesh.coordinates, node)
    points.find(x, y, z, (point) => {
      const other = nodes[point]
      if (owners[other] !== owners[node] && merges(owners[other], owners[node])) pairs.push([node, other])
      return false
    })
    points.add(x, y, z)
  }
  return pairs
}

function gluedFaces(mesh: Mesh, faces: Int32Array, twins: Int32Array): Set<number> {
  const isMerged = new Uint8Array(twins.length)
  twins.forEach((twin, node) => twin !== node && (isMerged[twin] = isMerged[node] = 1))
  const candidates = faces.filter((face) => nodesOfFace(mesh, face).every((node) => isMerged[node]))
  const groups = groupBy(candidates, (face) =>
    nodesOfFace(mesh, face)
      .map((node) => twins[node])
      .sort()
      .join(),
  )
  return new Set([...groups.values()].filter((group) => group.length > 1).flat())
}

function encountersOf(
  mesh: Mesh,
  faces: Int32Array,
  glued: Set<number>,
  owners: Int32Array,
  reach: number,
): Encounter[] {
  const grid = new CellGrid(mesh)
  const found: { pair: Encounter['pair']; overlaps: boolean; cell: number }[] = []
  for (const face of faces) {
    const cell = cellOfFace(face)
    const isForeign = (other: number): boolean => owners[other] !== owners[cell]
    let other = grid.cellAt(centreOf(mesh, nodesOfCell(mesh, cell)), isForeign)
    const overlaps = other >= 0
    if (!overlaps && !glued.has(face)) {
      const centre = centreOf(mesh, cornersOfFace(mesh, face))
      const outwards = scale(normalOfFace(mesh, face), shortestEdge(mesh, face))
      other = grid.cellAt(add(centre, scale(outwards, 1e-4)), isForeign)
      if (other < 0 && reach > 0) other = grid.cellAt(add(centre, scale(outwards, reach)), isForeign)
    }
    if (other < 0) continue
    found.push({ pair: [owners[Math.min(cell, other)], owners[Math.max(cell, other)]], overlaps, cell })
  }
  return [...groupBy(found, ({ pair }) => pair.join()).values()].map((group) => ({
    pair: group[0].pair,
    overlaps: group.some(({ overlaps }) => overlaps),
    cells: sortedSet(group.map(({ cell }) => cell)),
  }))
}

function withoutTwins(mesh: NamedMesh, twins: Int32Array): NamedMesh {
  const kept = indicesWhere(twins.length, (node) => twins[node] === node)
  if (kept.length === twins.length) return mesh
  const places = new Int32Array(twins.length)
  const coordinates = new Float64Array(3 * kept.length)
  kept.forEach((node, place) => {
    places[node] = place
    for (let axis = 0; axis < 3; axis++) coordinates[3 * place + axis] = mesh.coordinates[3 * node + axis]
  })
  const renumbered = (nodes: Int32Array): Int32Array => nodes.map((node) => places[twins[node]])
  const sets = mapSets(mesh.sets, ({ entity, members }) => (entity === 'nodes' ? renumbered(members) : members))
  const nodeIds = kept.map((node) => mesh.nodeIds[node])
  return joinMeshes([{ ...mesh, coordinates, nodeIds, cellNodes: renumbered(mesh.cellNodes), sets }])
}
