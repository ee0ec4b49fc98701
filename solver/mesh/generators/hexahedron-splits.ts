import { add, cross, dot, scale, subtract, ZERO, type Vector } from '../../math/vector'
import { cellTypeNamed, cellTypeWith, type CellType } from '../cell-types'

const HEXAHEDRON = cellTypeNamed('hex8')
const ALL_CORNERS = [0, 1, 2, 3, 4, 5, 6, 7]

/** One of the cells that fill a hexahedron. */
export interface Piece {
  type: CellType
  /** The natural coordinates of its nodes in the hexahedron, three each: −1, 0 or 1. */
  naturals: Int8Array
  /** For each of its sides, the side of the hexahedron that it lies on (low ξ, high ξ, low η, …), or −1. */
  sides: number[]
}

/**
 * For a cell type: a function from the node numbers of a hexahedron's corners to the cells that fill it. On an axis,
 * the side of low ξ has shrunk to a line along η, and the hexahedron is a wedge. Plane cells fill its base.
 */
export function splitter(type: CellType, onAxis = false): (corners: Int32Array) => Piece[] {
  if (type.dimension === 2) {
    // prettier-ignore
    const onBase = (type.family === 'triangle' ? [[0, 1, 2], [0, 2, 3]] : [[0, 1, 2, 3]]).map((corners) => pieceOf(type, corners, false))
    for (const { sides } of onBase) sides.forEach((side, k) => (sides[k] = side < 4 ? side : -1))
    return () => onBase
  }
  if (type.family === 'tetrahedron') {
    const known = new Map<number, Piece[]>()
    const isFlat = (corners: number[]): boolean =>
      onAxis && [0, 3].some((c) => corners.includes(c) && corners.includes(c + 4))
    return (numbers) => {
      let key = lowest(ALL_CORNERS, numbers)
      for (const { nodes } of HEXAHEDRON.faces) key = 8 * key + lowest(nodes, numbers)
      if (!known.has(key))
        known.set(
          key,
          tetrahedraOf(numbers)
            .filter((corners) => !isFlat(corners))
            .map((corners) => pieceOf(type, corners, onAxis)),
        )
      return known.get(key)!
    }
  }
  // prettier-ignore
  const lists = onAxis ? [[0, 5, 1, 3, 6, 2]] : type.family === 'wedge' ? [[0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]] : [ALL_CORNERS]
  const own = onAxis ? cellTypeWith('wedge', type.order === 1 ? 'linear' : 'quadratic') : type
  const pieces = lists.map((corners) => pieceOf(own, corners, onAxis))
  return () => pieces
}

function pieceOf(type: CellType, corners: number[], onAxis: boolean): Piece {
  const isOnAxis = (point: Vector): boolean => onAxis && point[0] === -1
  const points = type.parents.map((list): Vector => {
    const ends = list.map((c) => HEXAHEDRON.nodes[corners[c]])
    const [xi, eta, zeta] = scale(ends.reduce(add, ZERO), 1 / list.length)
    // An edge from the axis runs straight out, at the angle of its other end.
    return [xi, eta, ends.some(isOnAxis) ? (ends.find((end) => !isOnAxis(end)) ?? ends[0])[2] : zeta]
  })
  const liesOn = (point: Vector, side: number): boolean =>
    point[side >> 1] === (side % 2 ? 1 : -1) || (side >= 4 && isOnAxis(point))
  const sides = type.faces.map(({ nodes }) =>
    [0, 1, 2, 3, 4, 5].findIndex((side) => nodes.every((a) => liesOn(points[a], side))),
  )
  return { type, naturals: Int8Array.from(points.flat()), sides }
}

function lowest(corners: number[], numbers: Int32Array): number {
  let found = corners[0]
  for (const corner of corners) if (numbers[corner] < numbers[found]) found = corner
  return found
}

/**
 * Six tetrahedra from the lowest-numbered corner to the three sides opposite. Every side is cut through its own
 * lowest-numbered corner, so neighbours agree on their diagonals whichever way they are turned.
 */
function tetrahedraOf(numbers: Int32Array): number[][] {
  const apex = lowest(ALL_CORNERS, numbers)
  return HEXAHEDRON.faces
    .filter(({ nodes }) => !nodes.includes(apex))
    .flatMap(({ nodes }) => {
      const first = nodes.indexOf(lowest(nodes, numbers))
      const [a, b, c, d] = [0, 1, 2, 3].map((k) => nodes[(first + k) % 4])
      return [
        [apex, a, b, c],
        [apex, a, c, d],
      ]
    })
}

/** Whether a hexahedron's corners, in the usual order, make a right-handed cell. */
export function isRightHanded(corners: Vector[]): boolean {
  const along = (axis: number): Vector =>
    corners.reduce((sum, corner, c) => (HEXAHEDRON.nodes[c][axis] > 0 ? add(sum, corner) : subtract(sum, corner)), ZERO)
  return dot(cross(along(0), along(1)), along(2)) > 0
}
