import { CELL_TYPES, FACE_LAYOUTS, type Layout } from '../../mesh/cell-types'
import type { CellName } from '../../model/schema/meshes'

export type ShapeName = Layout['name'] | 'point' | 'wedge18'

/** A kind of cell as some format writes it. */
export interface Shape {
  name: ShapeName
  dimension: number
  /** The number of nodes in the file. */
  width: number
  cornerCount: number
  /** For each of our nodes, its place in the file. */
  order: number[]
}

const OTHERS = { point: [0, 1, 1], wedge18: [3, 18, 6] }

export function shape(name: ShapeName, order?: number[]): Shape {
  const layout = [...CELL_TYPES, ...FACE_LAYOUTS].find((type) => type.name === name)
  const [dimension, width, cornerCount] = layout
    ? [layout.dimension, layout.nodes.length, layout.cornerCount]
    : OTHERS[name as keyof typeof OTHERS]
  return { name, dimension, width, cornerCount, order: order ?? [...Array(name === 'wedge18' ? 15 : width).keys()] }
}

export const solidOf = ({ name }: Shape): CellName => (name === 'wedge18' ? 'wedge15' : (name as CellName))

export const SOLIDS_READ =
  'Pliant has triangles, quadrilaterals, tetrahedra, hexahedra and wedges of order 1 and 2, and no pyramids'
