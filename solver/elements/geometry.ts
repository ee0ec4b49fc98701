// The isoparametric map. Positions are flat triples, one per node of the cell or face in hand.
import type { Mesh } from '../mesh/mesh'

export function gatherPositions({ coordinates }: Mesh, nodes: ArrayLike<number>, positions: Float64Array): void {
  for (let a = 0; a < nodes.length; a++) {
    for (let i = 0; i < 3; i++) positions[3 * a + i] = coordinates[3 * nodes[a] + i]
  }
}

/** Σ Nₐ vₐ */
export function interpolate(shapeValues: Float64Array, vectors: Float64Array, result: Float64Array): void {
  let [x, y, z] = [0, 0, 0]
  for (let a = 0; a < shapeValues.length; a++) {
    x += shapeValues[a] * vectors[3 * a]
    y += shapeValues[a] * vectors[3 * a + 1]
    z += shapeValues[a] * vectors[3 * a + 2]
  }
  result[0] = x
  result[1] = y
  result[2] = z
}

/** Σ vₐ ⊗ ∇Nₐ: of positions and natural slopes the Jacobian, of displacements and gradients H. */
export function gradientOf(vectors: Float64Array, slopes: Float64Array, result: Float64Array): void {
  for (let i = 0; i < 3; i++) {
    let first = 0
    let second = 0
    let third = 0
    for (let k = 0; k < slopes.length; k += 3) {
      const value = vectors[k + i]
      first += value * slopes[k]
      second += value * slopes[k + 1]
      third += value * slopes[k + 2]
    }
    result[3 * i] = first
    result[3 * i + 1] = second
    result[3 * i + 2] = third
  }
}

/** The chain rule for each node: its row of slopes times the inverse of a Jacobian. */
export function mapSlopes(slopes: Float64Array, inverse: Float64Array, mapped: Float64Array): void {
  for (let k = 0; k < slopes.length; k += 3) {
    const first = slopes[k]
    const second = slopes[k + 1]
    const third = slopes[k + 2]
    mapped[k] = first * inverse[0] + second * inverse[3] + third * inverse[6]
    mapped[k + 1] = first * inverse[1] + second * inverse[4] + third * inverse[7]
    mapped[k + 2] = first * inverse[2] + second * inverse[5] + third * inverse[8]
  }
}

/** The outward normal of a face times its area per natural area, from the Jacobian's first two columns. Returns its length. */
export function areaVector(jacobian: Float64Array, normal: Float64Array): number {
  normal[0] = jacobian[3] * jacobian[7] - jacobian[6] * jacobian[4]
  normal[1] = jacobian[6] * jacobian[1] - jacobian[0] * jacobian[7]
  normal[2] = jacobian[0] * jacobian[4] - jacobian[3] * jacobian[1]
  return Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2)
}
