/**
 * Overwrites `b` (n × columns, row by row) with a⁻¹ b, and destroys `a`. It allocates nothing, so that element
 * routines can call it.
 */
export function solveDense(a: Float64Array, b: Float64Array, n: number, columns: number): void {
  for (let k = 0; k < n; k++) {
    let pivot = k
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[pivot * n + k])) pivot = i
    if (pivot !== k) {
      swapRows(a, n, k, pivot)
      swapRows(b, columns, k, pivot)
    }
    const reciprocal = 1 / a[k * n + k]
    for (let j = k; j < n; j++) a[k * n + j] *= reciprocal
    for (let j = 0; j < columns; j++) b[k * columns + j] *= reciprocal
    for (let i = 0; i < n; i++) {
      const factor = a[i * n + k]
      if (i === k || factor === 0) continue
      for (let j = k; j < n; j++) a[i * n + j] -= factor * a[k * n + j]
      for (let j = 0; j < columns; j++) b[i * columns + j] -= factor * b[k * columns + j]
    }
  }
}

function swapRows(matrix: Float64Array, width: number, first: number, second: number): void {
  for (let j = 0; j < width; j++) {
    const held = matrix[first * width + j]
    matrix[first * width + j] = matrix[second * width + j]
    matrix[second * width + j] = held
  }
}

export function identityMatrix(n: number): Float64Array {
  return Float64Array.from({ length: n * n }, (_, k) => (k % (n + 1) === 0 ? 1 : 0))
}

export function inner(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}

/** An orthonormal basis that grows by Gram–Schmidt. */
export class OrthonormalBasis {
  readonly vectors: number[][] = []

  /** Adds what is new in the vector and returns it, or returns nothing if that part is no longer than `negligible`. */
  extend(vector: ArrayLike<number>, negligible: number): number[] | undefined {
    const rest = this.remainder(this.remainder(vector))
    const length = Math.sqrt(inner(rest, rest))
    if (length <= negligible) return undefined
    this.vectors.push(rest.map((value) => value / length))
    return this.vectors.at(-1)
  }

  /** The part of the vector that the basis does not span. */
  remainder(vector: ArrayLike<number>): number[] {
    const rest = Array.from(vector)
    for (const unit of this.vectors) {
      const along = inner(rest, unit)
      for (let i = 0; i < rest.length; i++) rest[i] -= along * unit[i]
    }
    return rest
  }
}
