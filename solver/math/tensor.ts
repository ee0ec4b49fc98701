// A 3×3 tensor is nine numbers, row by row. A symmetric one is six, in VTK's order: XX YY ZZ XY YZ XZ.

export const VOIGT_PAIRS = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [1, 2],
  [0, 2],
] as const
/** Place among the six of each of the nine. */
export const VOIGT_INDEX = [0, 3, 5, 3, 1, 4, 5, 4, 2] as const

export function determinant(a: ArrayLike<number>): number {
  return a[0] * (a[4] * a[8] - a[5] * a[7]) + a[1] * (a[5] * a[6] - a[3] * a[8]) + a[2] * (a[3] * a[7] - a[4] * a[6])
}

/** Writes the inverse, and returns the determinant. */
export function invert(a: Float64Array, inverse: Float64Array): number {
  const det = determinant(a)
  const r = 1 / det
  inverse[0] = r * (a[4] * a[8] - a[5] * a[7])
  inverse[1] = r * (a[2] * a[7] - a[1] * a[8])
  inverse[2] = r * (a[1] * a[5] - a[2] * a[4])
  inverse[3] = r * (a[5] * a[6] - a[3] * a[8])
  inverse[4] = r * (a[0] * a[8] - a[2] * a[6])
  inverse[5] = r * (a[2] * a[3] - a[0] * a[5])
  inverse[6] = r * (a[3] * a[7] - a[4] * a[6])
  inverse[7] = r * (a[1] * a[6] - a[0] * a[7])
  inverse[8] = r * (a[0] * a[4] - a[1] * a[3])
  return det
}

/** det(1 + H) − 1, without the cancellation that would spoil it at small strain. */
export function volumeChange(H: Float64Array): number {
  const minors = H[0] * H[4] - H[1] * H[3] + H[4] * H[8] - H[5] * H[7] + H[0] * H[8] - H[2] * H[6]
  return H[0] + H[4] + H[8] + minors + determinant(H)
}

export function vonMises(s: ArrayLike<number>, at = 0): number {
  const normal = (s[at] - s[at + 1]) ** 2 + (s[at + 1] - s[at + 2]) ** 2 + (s[at + 2] - s[at]) ** 2
  return Math.sqrt(normal / 2 + 3 * (s[at + 3] ** 2 + s[at + 4] ** 2 + s[at + 5] ** 2))
}

/** a · s b for a symmetric tensor that starts at index `at`. */
export function project(s: ArrayLike<number>, at: number, a: ArrayLike<number>, b: ArrayLike<number>): number {
  return (
    a[0] * (s[at] * b[0] + s[at + 3] * b[1] + s[at + 5] * b[2]) +
    a[1] * (s[at + 3] * b[0] + s[at + 1] * b[1] + s[at + 4] * b[2]) +
    a[2] * (s[at + 5] * b[0] + s[at + 4] * b[1] + s[at + 2] * b[2])
  )
}

export function multiply(a: Float64Array, b: Float64Array, product: Float64Array): void {
  for (let i = 0; i < 9; i += 3)
    for (let j = 0; j < 3; j++) product[i + j] = a[i] * b[j] + a[i + 1] * b[3 + j] + a[i + 2] * b[6 + j]
}

/** The 6×6 matrix that takes a strain Σ eᵢⱼ gⁱ ⊗ gʲ to Cartesian components, both with engineering shear. Row i of `g` is gⁱ. */
export function strainTransform(g: Float64Array, matrix: Float64Array): void {
  for (let n = 0; n < 6; n++) {
    const a = 3 * VOIGT_PAIRS[n][0]
    const b = 3 * VOIGT_PAIRS[n][1]
    for (let k = 0; k < 3; k++) matrix[6 * k + n] = g[a + k] * g[b + k]
    matrix[18 + n] = g[a] * g[b + 1] + g[a + 1] * g[b]
    matrix[24 + n] = g[a + 1] * g[b + 2] + g[a + 2] * g[b + 1]
    matrix[30 + n] = g[a] * g[b + 2] + g[a + 2] * g[b]
  }
}

/** Scales each row to unit length. */
export function normalizeRows(rows: Float64Array): void {
  for (let i = 0; i < 9; i += 3) {
    const scale = 1 / Math.sqrt(rows[i] ** 2 + rows[i + 1] ** 2 + rows[i + 2] ** 2)
    for (let j = i; j < i + 3; j++) rows[j] *= scale
  }
}

/** Of the three numbers from `i` in `a` and from `j` in `b`. */
export function dotAt(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2]
}
