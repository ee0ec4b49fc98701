import { shapeFunctionsOf } from '../elements/shape-functions'
import { add, scale, type Vector } from '../math/vector'
import type { CellType, Family } from '../mesh/cell-types'

/** A cell cut into smaller ones of its own family, small enough to be taken as linear. */
export interface CellLattice {
  /** For each point, the values of the cell's shape functions. */
  weights: Float64Array[]
  /** For each point, one bit for each face of the cell that it lies on. */
  sides: number[]
  /** The points at the corners of each small cell. */
  pieces: number[][]
  /** For each pattern of corners above a level, the polygons at that level. Each vertex is the two ends of an edge. */
  polygons: [number, number][][][]
}

/** The children of a cell that touch none of its corners. Each of their corners is midway between two of the parent's. */
const INNER_CHILDREN: Partial<Record<Family, string[]>> = {
  tetrahedron: ['01 23 02 12', '01 23 12 13', '01 23 13 03', '01 23 03 02'],
  wedge: ['01 12 20 04 15 23', '04 15 23 34 45 53'],
}

interface Point {
  natural: Vector
  sides: number
}

function children(corners: Point[], family: Family): Point[][] {
  const midway = (a: Point, b: Point): Point => ({
    natural: scale(add(a.natural, b.natural), 0.5),
    sides: a.sides & b.sides,
  })
  const inner = (INNER_CHILDREN[family] ?? []).map((child) =>
    child.split(' ').map(([a, b]) => midway(corners[+a], corners[+b])),
  )
  return [...corners.map((corner) => corners.map((other) => midway(corner, other))), ...inner]
}

/**
 * Walks round each face from the edge where it rises through the level to the edge where it falls again. That depends
 * only on the face's own corners, so neighbours agree and the surface has no holes.
 */
function polygonsOf(faces: number[][], above: number): [number, number][][] {
  const isAbove = (corner: number): boolean => ((above >> corner) & 1) === 1
  const following = new Map<number, number>()
  for (const face of faces) {
    const at = (k: number): number => face[k % face.length]
    face.forEach((low, k) => {
      if (isAbove(low) || !isAbove(at(k + 1))) return
      let last = k + 1
      while (isAbove(at(last + 1))) last++
      following.set(8 * low + at(k + 1), 8 * at(last + 1) + at(last))
    })
  }
  const polygons: [number, number][][] = []
  for (let [edge] of following) {
    const polygon: [number, number][] = []
    while (following.has(edge)) {
      polygon.push([edge >> 3, edge & 7])
      const next = following.get(edge)!
      following.delete(edge)
      edge = next
    }
    polygons.push(polygon)
  }
  return polygons
}

function buildLattice(type: CellType, divisions: number): CellLattice {
  const faces = type.faces.map(({ layout, nodes }) => nodes.slice(0, layout.cornerCount))
  const corners = type.nodes.slice(0, type.cornerCount).map((natural, corner) => ({
    natural,
    sides: faces.reduce((bits, face, side) => bits | (+face.includes(corner) << side), 0),
  }))
  let cells = [corners]
  for (let count = 1; count < divisions; count *= 2) cells = cells.flatMap((cell) => children(cell, type.family))

  const points = new Map(cells.flat().map((point) => [point.natural.join(), point]))
  const numbers = new Map([...points.keys()].map((key, index) => [key, index]))
  const shapes = shapeFunctionsOf(type)
  const withoutRoundOff = (weight: number): number => (Math.abs(weight) < 1e-12 ? 0 : weight)
  return {
    weights: [...points.values()].map(({ natural }) => shapes.valuesAt(natural).map(withoutRoundOff)),
    sides: [...points.values()].map(({ sides }) => sides),
    pieces: cells.map((cell) => cell.map(({ natural }) => numbers.get(natural.join())!)),
    polygons: Array.from({ length: 1 << type.cornerCount }, (_, above) => polygonsOf(faces, above)),
  }
}

const known = new Map<string, CellLattice>()

/** `divisions` is a power of two. Linear cells are left whole. */
export function latticeOf(type: CellType, divisions: number): CellLattice {
  const count = type.order === 1 ? 1 : divisions
  const key = `${type.name} ${count}`
  if (!known.has(key)) known.set(key, buildLattice(type, count))
  return known.get(key)!
}
