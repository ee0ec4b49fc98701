import type { Vector } from '../math/vector'
import type { Order } from '../model/schema/mesh-operations'
import type { CellName } from '../model/schema/meshes'

export type Family = 'hexahedron' | 'tetrahedron' | 'wedge' | 'quadrilateral' | 'triangle' | 'line'

/** The nodes of a cell or a face, in the order of Abaqus and (but for wedges) of VTK. */
export interface Layout {
  name: CellName | 'quad6' | 'line2' | 'line3'
  family: Family
  dimension: 1 | 2 | 3
  order: 1 | 2
  /** Whether it is quadratic but for its last direction, which is the thickness. */
  isThin: boolean
  cornerCount: number
  /** For each node, the corners whose mean it is. */
  parents: number[][]
  /** Natural coordinates of the nodes. */
  nodes: Vector[]
}

export interface CellType extends Layout {
  name: CellName
  /** In Abaqus's order of sides. Each runs anticlockwise as seen from outside. Those of a plane cell are lines. */
  faces: { layout: Layout; nodes: number[] }[]
}

/** `'01 12'` is `[[0, 1], [1, 2]]`. */
const lists = (text: string): number[][] =>
  text
    .split(' ')
    .filter(Boolean)
    .map((word) => [...word].map(Number))

// prettier-ignore
const CORNERS: Record<Family, Vector[]> = {
  hexahedron: [[-1, -1, -1], [1, -1, -1], [1, 1, -1], [-1, 1, -1], [-1, -1, 1], [1, -1, 1], [1, 1, 1], [-1, 1, 1]],
  tetrahedron: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],
  wedge: [[0, 0, -1], [1, 0, -1], [0, 1, -1], [0, 0, 1], [1, 0, 1], [0, 1, 1]],
  quadrilateral: [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]],
  triangle: [[0, 0, 0], [1, 0, 0], [0, 1, 0]],
  line: [[-1, 0, 0], [1, 0, 0]],
}
const EDGES: Record<Family, string> = {
  hexahedron: '01 12 23 30 45 56 67 74 04 15 26 37',
  tetrahedron: '01 12 20 03 13 23',
  wedge: '01 12 20 34 45 53 03 14 25',
  quadrilateral: '01 12 23 30',
  triangle: '01 12 20',
  line: '01',
}
const SIDES: Partial<Record<Family, string>> = {
  hexahedron: '0321 4567 0154 1265 2376 3047',
  tetrahedron: '021 013 123 203',
  wedge: '021 345 0143 1254 2035',
  quadrilateral: EDGES.quadrilateral,
  triangle: EDGES.triangle,
}

export function edgesOf(family: Family): number[][] {
  return lists(EDGES[family])
}

/** The node in the middle of the edge between two corners, or −1. */
export const middleOf = ({ parents }: Layout, ends: number[]): number =>
  parents.findIndex((list) => list.length === 2 && ends.every((corner) => list.includes(corner)))

function layout(name: Layout['name'], family: Family, degree: 1 | 2 | 'thin', centres = ''): Layout {
  const corners = CORNERS[family]
  const dimension = family === 'line' ? 1 : family === 'quadrilateral' || family === 'triangle' ? 2 : 3
  const [order, isThin] = [degree === 1 ? 1 : 2, degree === 'thin'] as const
  const hasMiddle = ([a, b]: number[]): boolean =>
    order === 2 && (!isThin || corners[a][dimension - 1] === corners[b][dimension - 1])
  const parents = [...corners.map((_, corner) => [corner]), ...edgesOf(family).filter(hasMiddle), ...lists(centres)]
  const mean = (list: number[], axis: number): number =>
    list.reduce((sum, c) => sum + corners[c][axis], 0) / list.length
  const nodes = parents.map((list): Vector => [mean(list, 0), mean(list, 1), mean(list, 2)])
  return { name, family, dimension, order, isThin, cornerCount: corners.length, parents, nodes }
}

/** Richest first. */
export const FACE_LAYOUTS: readonly Layout[] = [
  layout('quad9', 'quadrilateral', 2, '0123'),
  layout('quad8', 'quadrilateral', 2),
  layout('quad6', 'quadrilateral', 'thin'),
  layout('quad4', 'quadrilateral', 1),
  layout('tri6', 'triangle', 2),
  layout('tri3', 'triangle', 1),
  layout('line3', 'line', 2),
  layout('line2', 'line', 1),
]

function cellType(name: CellName, family: Family, degree: 1 | 2 | 'thin', centres = ''): CellType {
  const cell = layout(name, family, degree, centres)
  const nodeAmid = (corners: number[]): number =>
    cell.parents.findIndex((list) => list.length === corners.length && list.every((c) => corners.includes(c)))
  const faces = lists(SIDES[family]!).map((corners) =>
    FACE_LAYOUTS.filter(({ cornerCount }) => cornerCount === corners.length)
      .map((face) => ({ layout: face, nodes: face.parents.map((list) => nodeAmid(list.map((c) => corners[c]))) }))
      .find(({ nodes }) => !nodes.includes(-1))!,
  )
  return { ...cell, name, faces }
}

/** A mesh stores each cell's place in this list. */
export const CELL_TYPES: readonly CellType[] = [
  cellType('hex8', 'hexahedron', 1),
  cellType('hex20', 'hexahedron', 2),
  cellType('hex27', 'hexahedron', 2, '0374 1265 0154 3267 0123 4567 01234567'),
  cellType('tet4', 'tetrahedron', 1),
  cellType('tet10', 'tetrahedron', 2),
  cellType('wedge6', 'wedge', 1),
  cellType('wedge15', 'wedge', 2),
  cellType('quad4', 'quadrilateral', 1),
  cellType('quad8', 'quadrilateral', 2),
  cellType('quad9', 'quadrilateral', 2, '0123'),
  cellType('tri3', 'triangle', 1),
  cellType('tri6', 'triangle', 2),
  cellType('hex16', 'hexahedron', 'thin'),
  cellType('hex18', 'hexahedron', 'thin', '0123 4567'),
]

export function cellTypeNamed(name: CellName): CellType {
  return CELL_TYPES.find((type) => type.name === name)!
}

export function cellTypeWith(family: Family, order: Order): CellType {
  const [linear, quadratic, full = quadratic, thin = quadratic, fullThin = full] = CELL_TYPES.filter(
    (type) => type.family === family,
  )
  return { linear, quadratic, 'full-quadratic': full, 'thin-quadratic': thin, 'thin-full-quadratic': fullThin }[order]
}

export function layoutNamed(name: Layout['name']): Layout {
  return [...CELL_TYPES, ...FACE_LAYOUTS].find((type) => type.name === name)!
}

/** The layout of the corners alone. */
export function linearLayoutOf({ family }: Layout): Layout {
  return [...CELL_TYPES, ...FACE_LAYOUTS].find((type) => type.family === family && type.order === 1)!
}

export const isSimplex = ({ family }: Layout): boolean => family === 'tetrahedron' || family === 'triangle'
