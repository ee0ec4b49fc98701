import { CELL_TYPES } from '../mesh/cell-types'
import type { Mesh } from '../mesh/mesh'
import { latticeOf, type CellLattice } from './cell-lattice'
import { SheetBuilder, type Sheet } from './sheet'

/** Between its nodes a quadratic cell may pass their range by this many times its width: (Lebesgue constant − 1) / 2. */
const OVERSHOOT = 2

/**
 * The surfaces inside a mesh on which a field of its nodes has these levels: sections and isosurfaces. Their vertices
 * take the nodes' records through the cells' own shape functions, and their edges are where they leave a cell.
 */
export function levelSurfaces(
  mesh: Mesh,
  records: Float32Array,
  field: Float32Array | Float64Array,
  levels: number[],
  divisions: number,
  shown?: { has(cell: number): boolean },
): Sheet {
  const { cellStart, cellNodes, cellTypes } = mesh
  const sheet = new SheetBuilder()
  const lattices: CellLattice[] = []
  const sampled = new Float64Array((divisions + 1) ** 3)
  const vertices: number[] = []
  const sidesOfVertices: number[] = []

  function sample(cell: number, { weights }: CellLattice): void {
    for (let p = 0; p < weights.length; p++) {
      let sum = 0
      for (let a = 0; a < weights[p].length; a++) sum += weights[p][a] * field[cellNodes[cellStart[cell] + a]]
      sampled[p] = sum
    }
  }

  function cut(cell: number, { weights, sides, pieces, polygons }: CellLattice, level: number): void {
    for (const piece of pieces) {
      let above = 0
      for (let k = 0; k < piece.length; k++) if (sampled[piece[k]] > level) above |= 1 << k
      for (const polygon of polygons[above]) {
        vertices.length = sidesOfVertices.length = 0
        for (const ends of polygon) {
          const low = piece[ends[0]]
          const high = piece[ends[1]]
          const t = (level - sampled[low]) / (sampled[high] - sampled[low])
          const vertex = sheet.addVertex(cell)
          for (let a = 0; a < weights[low].length; a++) {
            sheet.blend(
              vertex,
              (1 - t) * weights[low][a] + t * weights[high][a],
              records,
              cellNodes[cellStart[cell] + a],
            )
          }
          vertices.push(vertex)
          sidesOfVertices.push(sides[low] & sides[high])
        }
        sheet.addPolygon(vertices)
        for (let k = 0, last = vertices.length - 1; k < vertices.length; last = k++) {
          if (sidesOfVertices[k] & sidesOfVertices[last]) sheet.edges.push(vertices[last], vertices[k])
        }
      }
    }
  }

  for (let cell = 0; cell < cellTypes.length; cell++) {
    let low = Infinity
    let high = -Infinity
    let sum = 0
    for (let k = cellStart[cell], end = cellStart[cell + 1]; k < end; k++) {
      const value = field[cellNodes[k]]
      if (value < low) low = value
      if (value > high) high = value
      sum += value
    }
    if (Number.isNaN(sum) || (shown && !shown.has(cell))) continue
    const type = CELL_TYPES[cellTypes[cell]]
    const margin = type.order === 1 ? 0 : OVERSHOOT * (high - low)
    let isSampled = false
    for (let l = 0; l < levels.length; l++) {
      if (!(low - margin <= levels[l] && levels[l] < high + margin)) continue
      const lattice = (lattices[cellTypes[cell]] ??= latticeOf(type, divisions))
      if (!isSampled) sample(cell, lattice)
      isSampled = true
      cut(cell, lattice, levels[l])
    }
  }
  return sheet.finish()
}
