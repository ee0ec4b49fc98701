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

/** A line has each of its points twice, to be drawn apart as a ribbon. */
function ribbonPattern(layout: Layout, divisions: number): FacePattern {
  const pattern: FacePattern = { weights: [], triangles: [], edges: [] }
  for (let i = 0; i <= divisions; i++) {
    const weights = shapeFunctionsOf(layout).valuesAt([(2 * i) / divisions - 1, 0, 0])
    const at = pattern.weights.push(weights, weights) - 2
    if (i === 0) continue
    pattern.triangles.push(at - 2, at, at - 1, at, at + 1, at - 1)
    pattern.edges.push(at - 2, at, at - 1, at + 1)
  }
  return pattern
}

export function facePattern(layout: Layout, divisions: number): FacePattern {
  if (layout.dimension === 1) return ribbonPattern(layout, divisions)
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
