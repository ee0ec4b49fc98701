import { invert } from '../math/tensor'
import { distance, subtract, vectorAt, type Vector } from '../math/vector'
import type { Family } from '../mesh/cell-types'
import { boundsOf, nodesOfCell, typeOfCell, type Mesh } from '../mesh/mesh'
import { gatherPositions, gradientOf, interpolate } from './geometry'
import { shapeFunctionsOf } from './shape-functions'

export interface Location {
  cell: number
  /** The values of the cell's shape functions there. */
  weights: Float64Array
  /** From the point to the nearest place found in the cell: zero for a point inside. */
  gap: number
}

/** A point this far outside a cell, relative to the cell's size, still belongs to it: flat faces cut off curved ones. */
const REACH = 0.1

/** The cell that holds a point, or the nearest within reach. */
export function locatePoint(mesh: Mesh, point: Vector): Location | undefined {
  const scratch = new Float64Array(81)
  let best: Location | undefined
  for (let cell = 0; cell < mesh.elementIds.length; cell++) {
    const nodes = nodesOfCell(mesh, cell)
    gatherPositions(mesh, nodes, scratch)
    const positions = scratch.subarray(0, 3 * nodes.length)
    const [low, high] = boundsOf(positions)
    const size = distance(low, high)
    if (point.some((x, i) => x < low[i] - REACH * size || x > high[i] + REACH * size)) continue
    const found = locateInCell(mesh, cell, positions, point)
    if (found.gap <= 1e-10 * size) return { ...found, gap: 0 }
    if (found.gap <= REACH * size && !(best && best.gap <= found.gap)) best = found
  }
  return best
}

function locateInCell(mesh: Mesh, cell: number, positions: Float64Array, point: Vector): Location {
  const type = typeOfCell(mesh, cell)
  const shapes = shapeFunctionsOf(type)
  const [position, jacobian, inverse] = [new Float64Array(3), new Float64Array(9), new Float64Array(9)]
  const missAt = (natural: Vector): Vector => {
    interpolate(shapes.valuesAt(natural), positions, position)
    return subtract(point, vectorAt(position, 0))
  }
  let natural: Vector = type.family === 'hexahedron' ? [0, 0, 0] : [0.25, 0.25, type.dimension === 3 ? 0.25 : 0]
  for (let iteration = 0; iteration < 12; iteration++) {
    const miss = missAt(natural)
    gradientOf(positions, shapes.slopesAt(natural), jacobian)
    if (type.dimension === 2) jacobian[8] = 1
    if (!(invert(jacobian, inverse) > 0)) break
    const moved = (i: number): number =>
      natural[i] + inverse[3 * i] * miss[0] + inverse[3 * i + 1] * miss[1] + inverse[3 * i + 2] * miss[2]
    const next = clampInto(type.family, [moved(0), moved(1), moved(2)])
    const isSettled = distance(next, natural) < 1e-13
    natural = next
    if (isSettled) break
  }
  return { cell, weights: shapes.valuesAt(natural), gap: Math.hypot(...missAt(natural)) }
}

function clampInto(family: Family, natural: Vector): Vector {
  const simplexAxes = family === 'tetrahedron' ? 3 : family === 'wedge' || family === 'triangle' ? 2 : 0
  const clamped = natural.map((x, i) => (i < simplexAxes ? Math.max(x, 0) : Math.min(Math.max(x, -1), 1)))
  const sum = clamped.slice(0, simplexAxes).reduce((a, b) => a + b, 0)
  return vectorAt(
    clamped.map((x, i) => (i < simplexAxes ? x / Math.max(sum, 1) : x)),
    0,
  )
}
