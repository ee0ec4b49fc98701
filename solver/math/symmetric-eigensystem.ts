import { VOIGT_INDEX, VOIGT_PAIRS } from './tensor'

/** Eigenvalues and vectors of symmetric 3×3 tensors by Jacobi rotations, which stay exact at repeated eigenvalues. */
export class SymmetricEigensystem {
  /** Descending. */
  readonly values = new Float64Array(3)
  /** One unit vector per row. */
  readonly vectors = new Float64Array(9)
  private readonly a = new Float64Array(9)

  decompose(tensor: ArrayLike<number>, at = 0): void {
    const { a, values, vectors } = this
    let size = 0
    for (let k = 0; k < 9; k++) {
      a[k] = tensor[at + VOIGT_INDEX[k]]
      vectors[k] = k % 4 === 0 ? 1 : 0
      size += Math.abs(a[k])
    }
    const negligible = 1e-17 * size
    for (let sweep = 0; sweep < 30 && Math.abs(a[1]) + Math.abs(a[2]) + Math.abs(a[5]) > negligible; sweep++) {
      this.rotate(0, 1, 2)
      this.rotate(0, 2, 1)
      this.rotate(1, 2, 0)
    }
    for (let i = 0; i < 3; i++) values[i] = a[4 * i]
    this.order(0, 1)
    this.order(1, 2)
    this.order(0, 1)
  }

  /** Writes the tensor with these directions and other principal values. */
  compose(values: Float64Array, tensor: Float64Array, at = 0): void {
    const n = this.vectors
    for (let k = 0; k < 6; k++) {
      const i = VOIGT_PAIRS[k][0]
      const j = VOIGT_PAIRS[k][1]
      tensor[at + k] = values[0] * n[i] * n[j] + values[1] * n[3 + i] * n[3 + j] + values[2] * n[6 + i] * n[6 + j]
    }
  }

  private rotate(p: number, q: number, r: number): void {
    const { a, vectors } = this
    const apq = a[3 * p + q]
    if (apq === 0) return
    const theta = (a[4 * q] - a[4 * p]) / (2 * apq)
    const t = (theta >= 0 ? 1 : -1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1))
    const c = 1 / Math.sqrt(t * t + 1)
    const s = t * c
    a[4 * p] -= t * apq
    a[4 * q] += t * apq
    a[3 * p + q] = a[3 * q + p] = 0
    const arp = a[3 * r + p]
    const arq = a[3 * r + q]
    a[3 * r + p] = a[3 * p + r] = c * arp - s * arq
    a[3 * r + q] = a[3 * q + r] = s * arp + c * arq
    for (let k = 0; k < 3; k++) {
      const vp = vectors[3 * p + k]
      const vq = vectors[3 * q + k]
      vectors[3 * p + k] = c * vp - s * vq
      vectors[3 * q + k] = s * vp + c * vq
    }
  }

  private order(p: number, q: number): void {
    if (this.values[p] >= this.values[q]) return
    swap(this.values, p, q)
    for (let k = 0; k < 3; k++) swap(this.vectors, 3 * p + k, 3 * q + k)
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i]
  values[i] = values[j]
  values[j] = held
}
