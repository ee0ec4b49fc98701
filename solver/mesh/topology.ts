import { invertLists, type PackedLists } from '../linear/sparse-matrix'
import { cross, normalize, subtract, vectorAt, type Vector } from '../math/vector'
import { CELL_TYPES } from './cell-types'
import { cornersOfFace, countingFrom, faceOf, frontOf, isPlane, type Mesh } from './mesh'

export function cellsOfNodes(mesh: Mesh): PackedLists {
  return invertLists({ start: mesh.cellStart, items: mesh.cellNodes }, mesh.nodeIds.length)
}

/** The faces of these cells that no other of them shares, ascending. */
export function outerFaces(mesh: Mesh, cells: Int32Array = countingFrom(0, mesh.elementIds.length)): Int32Array {
  const { cellStart, cellNodes, cellTypes } = mesh
  const around = cellsOfNodes(mesh)
  const included = new Uint8Array(cellTypes.length)
  for (const cell of cells) included[cell] = 1
  /** For each node of the cell in hand, one bit per corner that it is; collapsed cells repeat nodes. */
  const cornerBits = new Uint8Array(mesh.nodeIds.length)
  const sideBits = CELL_TYPES.map(({ faces }) =>
    faces.map(({ layout, nodes }) =>
      nodes.slice(0, layout.cornerCount).reduce((bits, local) => bits | (1 << local), 0),
    ),
  )

  function sharedCorners(other: number): number {
    let bits = 0
    const end = cellStart[other] + CELL_TYPES[cellTypes[other]].cornerCount
    for (let k = cellStart[other]; k < end; k++) bits |= cornerBits[cellNodes[k]]
    return bits
  }

  const outer: number[] = []
  for (const cell of cells) {
    const { cornerCount, faces } = CELL_TYPES[cellTypes[cell]]
    const start = cellStart[cell]
    for (let a = 0; a < cornerCount; a++) cornerBits[cellNodes[start + a]] |= 1 << a
    for (let side = 0; side < faces.length; side++) {
      const node = cellNodes[start + faces[side].nodes[0]]
      const wanted = sideBits[cellTypes[cell]][side]
      let shared = false
      for (let k = around.start[node]; k < around.start[node + 1] && !shared; k++) {
        const other = around.items[k]
        shared = other !== cell && included[other] === 1 && (sharedCorners(other) & wanted) === wanted
      }
      if (!shared) outer.push(faceOf(cell, side))
    }
    for (let a = 0; a < cornerCount; a++) cornerBits[cellNodes[start + a]] = 0
  }
  return Int32Array.from(outer)
}

/** What is seen of these cells: their outer faces, or the fronts of plane ones. */
export function skinFaces(mesh: Mesh, cells: Int32Array = countingFrom(0, mesh.elementIds.length)): Int32Array {
  return isPlane(mesh) ? cells.map(frontOf) : outerFaces(mesh, cells)
}

/** The outward unit normal of a face's corners, or of the edge of a plane cell. */
export function normalOfFace(mesh: Mesh, face: number): Vector {
  const [a, b, c, d = a] = cornersOfFace(mesh, face).map((node) => vectorAt(mesh.coordinates, node))
  if (!c) return normalize([b[1] - a[1], a[0] - b[0], 0])
  return normalize(cross(subtract(c, a), subtract(d, b)))
}

/** The faces along each edge of a set of faces. The key is the same whichever way the edge runs. Lines meet in nodes. */
export class FaceEdges {
  readonly facesByEdge = new Map<number, number[]>()

  constructor(
    private readonly mesh: Mesh,
    faces: Int32Array,
  ) {
    for (const face of faces) {
      for (const edge of this.edgesOf(face)) {
        const along = this.facesByEdge.get(edge)
        if (along) along.push(face)
        else this.facesByEdge.set(edge, [face])
      }
    }
  }

  edgesOf(face: number): number[] {
    const corners = cornersOfFace(this.mesh, face)
    if (corners.length === 2) return corners
    return corners.map((node, k) => {
      const next = corners[(k + 1) % corners.length]
      return Math.min(node, next) * this.mesh.nodeIds.length + Math.max(node, next)
    })
  }

  neighboursOf(face: number): number[] {
    return this.edgesOf(face).flatMap((edge) => this.facesByEdge.get(edge)!.filter((other) => other !== face))
  }
}

/** For each node, the lowest node of the connected body that it belongs to. */
export function bodiesOf({ nodeIds, cellStart, cellNodes }: Mesh): Int32Array {
  const parent = countingFrom(0, nodeIds.length)
  const root = (node: number): number => {
    while (parent[node] !== node) node = parent[node] = parent[parent[node]]
    return node
  }
  for (let cell = 0; cell + 1 < cellStart.length; cell++) {
    for (let k = cellStart[cell] + 1; k < cellStart[cell + 1]; k++) {
      const a = root(cellNodes[k - 1])
      const b = root(cellNodes[k])
      parent[Math.max(a, b)] = Math.min(a, b)
    }
  }
  return parent.map((_, node) => root(node))
}
