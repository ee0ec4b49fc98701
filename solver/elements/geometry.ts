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
  let xx = 0,
    xy = 0,
    xz = 0,
    yx = 0,
    yy = 0,
    yz = 0,
    zx = 0,
    zy = 0,
    zz = 0
  for (let k = 0; k < slopes.length; k += 3) {
    const x = vectors[k],
      y = vectors[k + 1],
      z = vectors[k + 2]
    const first = slopes[k],
      second = slopes[k + 1],
      third = slopes[k + 2]
    xx += x * first
    xy += x * second
    xz += x * third
    yx += y * first
    yy += y * second
    yz += y * third
    zx += z * first
    zy += z * second
    zz += z * third
  }
  result[0] = xx
  result[1] = xy
  result[2] = xz
  result[3] = yx
  result[4] = yy
  result[5] = yz
  result[6] = zx
  result[7] = zy
  result[8] = zz
}

/** The chain rule for each node: its row of slopes times the inverse of a Jacobian. */
export function mapSlopes(slopes: Float64Array, inverse: Float64Array, mapped: Float64Array): void {
  // Read once: the compiler must assume that each write may change them.
  const xx = inverse[0],
    xy = inverse[1],
    xz = inverse[2],
    yx = inverse[3],
    yy = inverse[4],
    yz = inverse[5],
    zx = inverse[6],
    zy = inverse[7],
    zz = inverse[8]
  for (let k = 0; k < slopes.length; k += 3) {
    const first = slopes[k]
    const second = slopes[k + 1]
    const third = slopes[k + 2]
    mapped[k] = first * xx + second * yx + third * zx
    mapped[k + 1] = first * xy + second * yy + third * zy
    mapped[k + 2] = first * xz + second * yz + third * zz
  }
}

/** The outward normal of a face times its area per natural area, from the Jacobian's first two columns. Returns its length. */
export function areaVector(jacobian: Float64Array, normal: Float64Array): number {
  normal[0] = jacobian[3] * jacobian[7] - jacobian[6] * jacobian[4]
  normal[1] = jacobian[6] * jacobian[1] - jacobian[0] * jacobian[7]
  normal[2] = jacobian[0] * jacobian[4] - jacobian[3] * jacobian[1]
  return Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2)
}
