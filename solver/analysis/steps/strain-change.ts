import { CELL_TYPES, edgesOf } from '../../mesh/cell-types'
import type { Mesh } from '../../mesh/mesh'

/** The largest logarithmic change of length of any edge between two sets of displacements. */
export function largestStrainChange(
  { coordinates, cellTypes, cellStart, cellNodes }: Mesh,
  before: Float64Array,
  after: Float64Array,
): number {
  const edges = CELL_TYPES.map(({ family }) => edgesOf(family))
  const squaredLength = (u: Float64Array, a: number, b: number): number => {
    let sum = 0
    for (let i = 0; i < 3; i++) sum += (coordinates[a + i] - coordinates[b + i] + u[a + i] - u[b + i]) ** 2
    return sum
  }
  let largest = 1
  cellTypes.forEach((type, cell) => {
    for (const [from, to] of edges[type]) {
      const [a, b] = [3 * cellNodes[cellStart[cell] + from], 3 * cellNodes[cellStart[cell] + to]]
      const ratio = a === b ? 1 : squaredLength(after, a, b) / squaredLength(before, a, b)
      largest = Math.max(largest, ratio, 1 / ratio)
    }
  })
  return Math.log(largest) / 2
}
