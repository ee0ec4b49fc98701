import { add, cross, dot, scale, subtract, ZERO, type Vector } from '../../math/vector'
import { cellTypeWith, edgesOf, type CellType, type Family } from '../cell-types'
import { shapeFunctionsOf } from '../interpolation'

/** How a cell is replaced by others. */
export interface Subdivision {
  type: CellType
  /** The new nodes. */
  points: {
    /** Of the old cell's nodes. */
    weights: Float64Array
    /** Of its corners alone. */
    linear: Float64Array
    /** The old node that it is, or else the corners of the edge, face or cell that it lies within. */
    support: number[]
  }[]
  /** Places in `points`, and for each side the old side that it lies on, or −1. */
  children: { nodes: number[]; sides: number[] }[]
}

const mean = (points: Vector[]): Vector => scale(points.reduce(add, ZERO), 1 / points.length)

/** The mid-side nodes of a tetrahedron that are opposite each other, and the four around each such diagonal. */
export const OCTAHEDRON_CUTS = [
  { diagonal: [4, 9], ring: [5, 6, 7, 8] },
  { diagonal: [5, 7], ring: [4, 6, 9, 8] },
  { diagonal: [6, 8], ring: [4, 5, 9, 7] },
]

/** The corners of the eight cells that fill one, or the four of a plane one, in its natural coordinates. */
export function childrenOf(family: Family, cut: number): Vector[][] {
  const corners = cellTypeWith(family, 'linear').nodes
  const atCorners = corners.map((own) => corners.map((other) => mean([own, other])))
  if (family === 'hexahedron' || family === 'quadrilateral') return atCorners
  const middles = edgesOf('triangle').map(([a, b]) => mean([corners[a], corners[b]]))
  if (family === 'triangle') return [...atCorners, middles]
  if (family === 'wedge') {
    const at = (level: number): Vector[] => middles.map(([a, b]) => [a, b, level])
    return [...atCorners, [...at(-1), ...at(0)], [...at(0), ...at(1)]]
  }
  const { nodes } = cellTypeWith(family, 'quadratic')
  const { diagonal, ring } = OCTAHEDRON_CUTS[cut]
  const inner = ring.map((node, k) => {
    const [a, b, c, d] = [...diagonal, node, ring[(k + 1) % 4]].map((index) => nodes[index])
    return dot(cross(subtract(b, a), subtract(c, a)), subtract(d, a)) > 0 ? [a, b, c, d] : [b, a, c, d]
  })
  return [...atCorners, ...inner]
}

export function subdivisionOf(parent: CellType, type: CellType, childCorners: Vector[][]): Subdivision {
  const places = new Map<string, number>()
  const points: Subdivision['points'] = []
  const cornersUnder = (linear: Float64Array): number[] => [...linear.keys()].filter((c) => linear[c] > 1e-9)

  function place(natural: Vector): number {
    const key = natural.join()
    if (!places.has(key)) {
      const weights = shapeFunctionsOf(parent).valuesAt(natural)
      const linear = shapeFunctionsOf(cellTypeWith(parent.family, 'linear')).valuesAt(natural)
      const same = parent.nodes.findIndex((node) => node.join() === key)
      places.set(key, points.push({ weights, linear, support: same < 0 ? cornersUnder(linear) : [same] }) - 1)
    }
    return places.get(key)!
  }

  const children = childCorners.map((corners) => {
    const nodes = type.parents.map((list) => place(mean(list.map((c) => corners[c]))))
    const sides = type.faces.map((face) => {
      const under = face.nodes.flatMap((a) => cornersUnder(points[nodes[a]].linear))
      return parent.faces.findIndex((old) => under.every((corner) => old.nodes.includes(corner)))
    })
    return { nodes, sides }
  })
  return { type, points, children }
}
