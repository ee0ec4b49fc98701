import { add, cross, dot, scale, subtract, ZERO, type Vector } from '../../math/vector'
import { cellTypeNamed, type CellType } from '../cell-types'

const HEXAHEDRON = cellTypeNamed('hex8')

/** Cells that fill a hexahedron, each as the natural coordinates of its nodes there (−1, 0 or 1). */
export type Split = Vector[][]

/** For a cell type: a function from the node numbers of a hexahedron's corners to its split. */
export function splitter(type: CellType): (corners: number[]) => Split {
  const place = (corners: number[]): Vector[] =>
    type.parents.map((list) => scale(list.map((c) => HEXAHEDRON.nodes[corners[c]]).reduce(add, ZERO), 1 / list.length))
  if (type.family === 'tetrahedron') {
    const known = new Map<string, Split>()
    return (corners) => {
      const tetrahedra = tetrahedraOf(corners)
      const key = tetrahedra.join()
      if (!known.has(key)) known.set(key, tetrahedra.map(place))
      return known.get(key)!
    }
  }
  // prettier-ignore
  const split = (type.family === 'wedge' ? [[0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]] : [[0, 1, 2, 3, 4, 5, 6, 7]]).map(place)
  return () => split
}

/**
 * Six tetrahedra from the lowest-numbered corner to the three sides opposite. Every side is cut through its own
 * lowest-numbered corner, so neighbours agree on their diagonals whichever way they are turned.
 */
function tetrahedraOf(numbers: number[]): number[][] {
  const lowest = (corners: number[]): number => corners.reduce((a, b) => (numbers[b] < numbers[a] ? b : a))
  const apex = lowest([0, 1, 2, 3, 4, 5, 6, 7])
  return HEXAHEDRON.faces
    .filter(({ nodes }) => !nodes.includes(apex))
    .flatMap(({ nodes }) => {
      const first = nodes.indexOf(lowest(nodes))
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
