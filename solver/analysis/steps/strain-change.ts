import { distance, vectorAt } from '../../math/vector'
import { CELL_TYPES, edgesOf } from '../../mesh/cell-types'
import type { Mesh } from '../../mesh/mesh'

export interface EdgeChanges {
  /** The largest logarithmic change of length. */
  strain: number
  /** Whether any has turned by more than a right angle. */
  isReversed: boolean
}

/** What has become of the cells' edges between two sets of displacements. */
export function edgeChanges(
  { coordinates, cellTypes, cellStart, cellNodes }: Mesh,
  before: Float64Array,
  after: Float64Array,
): EdgeChanges {
  const edges = CELL_TYPES.map(({ family }) => Int32Array.from(edgesOf(family).flatMap(([from, to]) => [from, to])))
  let largest = 1
  let isReversed = false
  for (let cell = 0; cell < cellTypes.length; cell++) {
    const ends = edges[cellTypes[cell]]
    for (let k = 0; k < ends.length; k += 2) {
      const a = 3 * cellNodes[cellStart[cell] + ends[k]]
      const b = 3 * cellNodes[cellStart[cell] + ends[k + 1]]
      if (a === b) continue
      let oldSquare = 0
      let newSquare = 0
      let product = 0
      for (let i = 0; i < 3; i++) {
        const old = coordinates[a + i] - coordinates[b + i] + before[a + i] - before[b + i]
        const now = coordinates[a + i] - coordinates[b + i] + after[a + i] - after[b + i]
        oldSquare += old * old
        newSquare += now * now
        product += old * now
      }
      largest = Math.max(largest, newSquare / oldSquare, oldSquare / newSquare)
      isReversed ||= product < -1e-6 * oldSquare
    }
  }
  return { strain: Math.log(largest) / 2, isReversed }
}

/** The largest difference of a displacement between the ends of an edge, over its length: strain or rotation. */
export function largestEdgeGradient(
  { coordinates, cellTypes, cellStart, cellNodes }: Mesh,
  displacement: Float64Array,
): number {
  const edges = CELL_TYPES.map(({ family }) => edgesOf(family))
  let largest = 0
  cellTypes.forEach((type, cell) => {
    for (const [from, to] of edges[type]) {
      const [a, b] = [cellNodes[cellStart[cell] + from], cellNodes[cellStart[cell] + to]]
      const length = distance(vectorAt(coordinates, a), vectorAt(coordinates, b))
      if (length > 0)
        largest = Math.max(largest, distance(vectorAt(displacement, a), vectorAt(displacement, b)) / length)
    }
  })
  return largest
}
