import { shapeFunctionsOf } from '../../../solver/elements/shape-functions'
import type { Layout } from '../../../solver/mesh/cell-types'

/** How one kind of face is cut into flat triangles. */
export interface FacePattern {
  /** For each vertex, the weight of each of the face's nodes. */
  weights: Float64Array[]
  triangles: number[]
  /** Pairs of vertices round the border. */
  edges: number[]
}

export function facePattern(layout: Layout, divisions: number): FacePattern {
  const isTriangle = layout.family === 'triangle'
  const shape = shapeFunctionsOf(layout)
  const natural = (i: number): number => (isTriangle ? i / divisions : (2 * i) / divisions - 1)
  const lastInRow = (j: number): number => (isTriangle ? divisions - j : divisions)
  const pattern: FacePattern = { weights: [], triangles: [], edges: [] }

  const rowStart: number[] = []
  for (let j = 0; j <= divisions; j++) {
    rowStart.push(pattern.weights.length)
    for (let i = 0; i <= lastInRow(j); i++) pattern.weights.push(shape.valuesAt([natural(i), natural(j), 0]))
  }
  const at = (i: number, j: number): number => rowStart[j] + i

  for (let j = 0; j < divisions; j++) {
    for (let i = 0; i < lastInRow(j); i++) {
      pattern.triangles.push(at(i, j), at(i + 1, j), at(i, j + 1))
      if (i < lastInRow(j + 1)) pattern.triangles.push(at(i + 1, j), at(i + 1, j + 1), at(i, j + 1))
    }
    pattern.edges.push(at(j, 0), at(j + 1, 0), at(0, j), at(0, j + 1), at(lastInRow(j), j), at(lastInRow(j + 1), j + 1))
    if (!isTriangle) pattern.edges.push(at(j, divisions), at(j + 1, divisions))
  }
  return pattern
}
