/** The largest root of 4y³ − 3y = r, for r between 0 and 1, where it is a simple one. */
function trisect(r: number): number {
  let y = 0.866 + r * (0.16 - 0.026 * r)
  for (let step = 0; step < 3; step++) y -= ((4 * y * y - 3) * y - r) / (12 * y * y - 3)
  return y
}

/**
 * Eigenvalues and vectors of symmetric 3×3 tensors (Scherzinger and Dohrmann 2008). The cubic gives only the eigenvalue
 * that stands furthest apart, and a rotation the other two, so the result stays exact at repeated eigenvalues.
 */
export class SymmetricEigensystem {
  /** Descending. */
  readonly values = new Float64Array(3)
  /** One unit vector per row. */
  readonly vectors = new Float64Array(9)
  private readonly deviator = new Float64Array(6)

  decompose(tensor: ArrayLike<number>, at = 0): void {
    const { deviator, values, vectors } = this
    const shear = Math.abs(tensor[at + 3]) + Math.abs(tensor[at + 4]) + Math.abs(tensor[at + 5])
    if (shear < 1e-290) {
      for (let k = 0; k < 9; k++) vectors[k] = k % 4 === 0 ? 1 : 0
      for (let i = 0; i < 3; i++) values[i] = tensor[at + i]
    } else {
      // From differences, so that the trace of the deviator vanishes however large the mean is.
      const first = tensor[at] - tensor[at + 2]
      const second = tensor[at + 1] - tensor[at + 2]
      const size = Math.abs(first) + Math.abs(second) + shear
      const shrink = 1 / size
      const offset = (first + second) / 3
      deviator[0] = (first - offset) * shrink
      deviator[1] = (second - offset) * shrink
      deviator[2] = -offset * shrink
      for (let k = 3; k < 6; k++) deviator[k] = tensor[at + k] * shrink
      this.findDistinct()
      this.findOthers()
      for (let i = 0; i < 3; i++) values[i] = tensor[at + 2] + (offset + size * values[i])
    }
    this.order(0, 1)
    this.order(1, 2)
    this.order(0, 1)
  }

  /** Writes the tensor with these directions and other principal values. */
  compose(values: Float64Array, tensor: Float64Array, at = 0): void {
    const n = this.vectors
    for (let k = 0; k < 6; k++) tensor[at + k] = 0
    for (let a = 0; a < 3; a++) {
      const x = n[3 * a],
        y = n[3 * a + 1],
        z = n[3 * a + 2],
        value = values[a]
      tensor[at] += value * x * x
      tensor[at + 1] += value * y * y
      tensor[at + 2] += value * z * z
      tensor[at + 3] += value * x * y
      tensor[at + 4] += value * y * z
      tensor[at + 5] += value * x * z
    }
  }

  /** The first value and vector. The vector is the largest column of the adjugate of the shifted deviator. */
  private findDistinct(): void {
    const { deviator: s, values, vectors } = this
    const xy = s[3],
      yz = s[4],
      xz = s[5]
    const radius = Math.sqrt((s[0] * s[0] + s[1] * s[1] + s[2] * s[2] + 2 * (xy * xy + yz * yz + xz * xz)) / 6)
    const det = s[0] * (s[1] * s[2] - yz * yz) + xy * (2 * yz * xz - xy * s[2]) - xz * xz * s[1]
    values[0] = (det < 0 ? -2 : 2) * radius * trisect(Math.abs(det) / (2 * radius * radius * radius))
    const xx = s[0] - values[0],
      yy = s[1] - values[0],
      zz = s[2] - values[0]
    const minorX = yy * zz - yz * yz,
      minorY = xx * zz - xz * xz,
      minorZ = xx * yy - xy * xy
    const minorXY = xz * yz - xy * zz,
      minorYZ = xy * xz - xx * yz,
      minorXZ = xy * yz - xz * yy
    const isX = minorX >= minorY && minorX >= minorZ
    const isY = minorY >= minorZ
    const x = isX ? minorX : isY ? minorXY : minorXZ
    const y = isX ? minorXY : isY ? minorY : minorYZ
    const z = isX ? minorXZ : isY ? minorYZ : minorZ
    const shrink = 1 / Math.sqrt(x * x + y * y + z * z)
    vectors[0] = x * shrink
    vectors[1] = y * shrink
    vectors[2] = z * shrink
  }

  /** One Jacobi rotation of two vectors u and v that are normal to the first. */
  private findOthers(): void {
    const { deviator: s, values, vectors: n } = this
    const isX = Math.abs(n[0]) > Math.abs(n[1])
    const shrink = 1 / Math.sqrt((isX ? n[0] * n[0] : n[1] * n[1]) + n[2] * n[2])
    const ux = isX ? -n[2] * shrink : 0
    const uy = isX ? 0 : n[2] * shrink
    const uz = (isX ? n[0] : -n[1]) * shrink
    const vx = n[1] * uz - n[2] * uy,
      vy = n[2] * ux - n[0] * uz,
      vz = n[0] * uy - n[1] * ux
    const sx = s[0] * ux + s[3] * uy + s[5] * uz,
      sy = s[3] * ux + s[1] * uy + s[4] * uz,
      sz = s[5] * ux + s[4] * uy + s[2] * uz
    const uu = ux * sx + uy * sy + uz * sz
    const uv = vx * sx + vy * sy + vz * sz
    const vv = -values[0] - uu
    const half = (vv - uu) / 2
    const tan = Math.abs(uv) < 1e-100 ? 0 : uv / (half + (half < 0 ? -1 : 1) * Math.sqrt(half * half + uv * uv))
    const cos = 1 / Math.sqrt(tan * tan + 1)
    const sin = tan * cos
    values[1] = uu - tan * uv
    values[2] = vv + tan * uv
    n[3] = cos * ux - sin * vx
    n[4] = cos * uy - sin * vy
    n[5] = cos * uz - sin * vz
    n[6] = sin * ux + cos * vx
    n[7] = sin * uy + cos * vy
    n[8] = sin * uz + cos * vz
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
