import { CELL_TYPES } from '../../mesh/cell-types'
import type { Mesh } from '../../mesh/mesh'
import type { CellName } from '../../model/schema/meshes'

/**
 * VTK's number for each cell and, where its order differs, our node for each of its own. Each order is its own inverse.
 * Wedges are mirrored, or VTK up to 9.6 gives them negative volumes. VTK 9.7 wants the opposite, and no order suits both.
 * VTK has no thin bricks, which `FullBricks` replaces.
 */
const VTK_CELLS: Partial<Record<CellName, { code: number; order?: number[] }>> = {
  hex8: { code: 12 },
  hex20: { code: 25 },
  hex27: { code: 29 },
  tet4: { code: 10 },
  tet10: { code: 24 },
  wedge6: { code: 13, order: [0, 2, 1, 3, 5, 4] },
  wedge15: { code: 26, order: [0, 2, 1, 3, 5, 4, 8, 7, 6, 11, 10, 9, 12, 14, 13] },
  quad4: { code: 9 },
  quad8: { code: 23 },
  quad9: { code: 28 },
  tri3: { code: 5 },
  tri6: { code: 22 },
}

export type Cells = Pick<Mesh, 'cellTypes' | 'cellStart' | 'cellNodes'>

export interface VtkCells {
  connectivity: Int32Array
  /** The end of each cell in `connectivity`. */
  offsets: Int32Array
  types: Uint8Array
}

function reordered({ cellTypes, cellStart, cellNodes }: Cells): Int32Array {
  const nodes = Int32Array.from(cellNodes)
  const orders = CELL_TYPES.map(({ name }) => VTK_CELLS[name]?.order)
  cellTypes.forEach((type, cell) =>
    orders[type]?.forEach((from, to) => (nodes[cellStart[cell] + to] = cellNodes[cellStart[cell] + from])),
  )
  return nodes
}

export function toVtkCells(cells: Cells): VtkCells {
  const types = Uint8Array.from(cells.cellTypes, (type) => VTK_CELLS[CELL_TYPES[type].name]!.code)
  return { connectivity: reordered(cells), offsets: cells.cellStart.slice(1), types }
}

export function fromVtkCells({ connectivity, offsets, types }: VtkCells): Cells {
  const codes = CELL_TYPES.map(({ name }) => VTK_CELLS[name]?.code)
  const cellTypes = types.map((code) => codes.indexOf(code))
  const cellStart = new Int32Array(offsets.length + 1)
  cellStart.set(offsets, 1)
  return { cellTypes, cellStart, cellNodes: reordered({ cellTypes, cellStart, cellNodes: connectivity }) }
}
