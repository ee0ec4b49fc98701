// Finite rotations by a rotation vector θ (Ibrahimbegovic 1995, eq. 57–67). Nothing here allocates.
import { identityMatrix } from './dense'
import { invert } from './tensor'

/** Below this θ², the closed forms lose digits, and the series need few terms. */
const SMALL = 1
const TERMS = 10

/** Sets the rotation of a unit quaternion, less the identity. */
export function turnOfQuaternion(q: Float64Array, turn: Float64Array): void {
  const square = q[1] ** 2 + q[2] ** 2 + q[3] ** 2
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3
    const k = (i + 2) % 3
    turn[4 * i] = 2 * (q[1 + i] ** 2 - square)
    turn[3 * i + j] = 2 * (q[1 + i] * q[1 + j] - q[0] * q[1 + k])
    turn[3 * j + i] = 2 * (q[1 + i] * q[1 + j] + q[0] * q[1 + k])
  }
}

export class RotationVector {
  /** Set it, and call `update`. */
  readonly vector = new Float64Array(3)
  /** S, which gives the spin δw = S δθ. It is singular at a whole turn. */
  readonly spin = identityMatrix(3)
  /** sin θ/θ, (1 − cos θ)/θ² and (θ − sin θ)/θ³, and their derivatives by θ². */
  private readonly factors = new Float64Array(3)
  private readonly slopes = new Float64Array(3)
  private angle = 0
  private readonly inverse = new Float64Array(9)

  update(): void {
    const { vector: v, factors: f, slopes, spin } = this
    const square = v[0] ** 2 + v[1] ** 2 + v[2] ** 2
    const angle = (this.angle = Math.sqrt(square))
    if (square < SMALL) this.sumSeries(square)
    else {
      f[0] = Math.sin(angle) / angle
      f[1] = (1 - Math.cos(angle)) / square
      f[2] = (1 - f[0]) / square
      slopes[0] = (f[2] - f[1]) / 2
      slopes[1] = (f[0] / 2 - f[1]) / square
      slopes[2] = (f[1] - 3 * f[2]) / (2 * square)
    }
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3
      const k = (i + 2) % 3
      spin[4 * i] = f[0] + f[2] * v[i] ** 2
      spin[3 * i + j] = f[2] * v[i] * v[j] - f[1] * v[k]
      spin[3 * j + i] = f[2] * v[i] * v[j] + f[1] * v[k]
    }
  }

  /** Turns a unit quaternion further, by this rotation. */
  advance(q: Float64Array): void {
    const { vector: v, angle } = this
    const w = Math.cos(angle / 2)
    const scale = angle > 0 ? Math.sin(angle / 2) / angle : 0.5
    const x = scale * v[0]
    const y = scale * v[1]
    const z = scale * v[2]
    const a = q[0]
    const b = q[1]
    const c = q[2]
    const d = q[3]
    q[0] = w * a - x * b - y * c - z * d
    q[1] = w * b + x * a + y * d - z * c
    q[2] = w * c + y * a + z * b - x * d
    q[3] = w * d + z * a + x * c - y * b
  }

  /** Replaces a moment m, whose components are `stride` apart, with the force Sᵀ m that works on θ. */
  pullBack(m: Float64Array, at: number, stride: number, matrix = this.spin): void {
    const x = m[at]
    const y = m[at + stride]
    const z = m[at + 2 * stride]
    for (let i = 0; i < 3; i++) m[at + i * stride] = matrix[i] * x + matrix[3 + i] * y + matrix[6 + i] * z
  }

  /** The opposite of `pullBack`. */
  pushForward(force: Float64Array, at: number): void {
    invert(this.spin, this.inverse)
    this.pullBack(force, at, 1, this.inverse)
  }

  /** Adds ∂(Sᵀ m)/∂θ at a fixed moment to a 3×3 block whose rows are `stride` apart. */
  addCurvature(moment: Float64Array, first: number, block: Float64Array, at: number, stride: number): void {
    const { vector: v, factors: f, slopes } = this
    const along = v[0] * moment[first] + v[1] * moment[first + 1] + v[2] * moment[first + 2]
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3
      const k = (i + 2) % 3
      const across = v[j] * moment[first + k] - v[k] * moment[first + j]
      const rate = 2 * (slopes[0] * moment[first + i] - slopes[1] * across + slopes[2] * along * v[i])
      const row = at + i * stride
      for (let l = 0; l < 3; l++) block[row + l] += rate * v[l] + f[2] * v[i] * moment[first + l]
      block[row + i] += f[2] * along
      block[row + j] -= f[1] * moment[first + k]
      block[row + k] += f[1] * moment[first + j]
    }
  }

  /** Factor n is Σ (−θ²)ᵏ/(2k + n + 1)!. */
  private sumSeries(square: number): void {
    for (let n = 0, leading = 1; n < 3; n++, leading /= n + 1) {
      this.factors[n] = leading
      this.slopes[n] = 0
      for (let k = 1, term = leading; k < TERMS; k++) {
        term /= -(2 * k + n) * (2 * k + n + 1)
        this.slopes[n] += k * term
        this.factors[n] += term *= square
      }
    }
  }
}
