import type { MaterialPoint } from '../laws/point'

/** A state within this share of its threshold is on it. So round-off never decides the tangent of a committed state. */
export const ON_THRESHOLD = 1e-9
/** The least stiffness of a tangent, relative to the elastic one. It keeps an element's own unknowns solvable. */
export const LEAST_STIFFNESS = 1e-8

/**
 * A rate-independent law between a symmetric strain and its stress. Tensors have their own shear components, not
 * engineering ones. The tangent is 2 `shear` I_dev + `along` n ⊗ n + `coupling` (n ⊗ 1 + 1 ⊗ n) + `bulk` 1 ⊗ 1.
 */
export abstract class SmallStrainLaw {
  readonly stress = new Float64Array(6)
  /** n, a unit deviator. */
  readonly direction = new Float64Array(6)
  shear = 0
  along = 0
  coupling = 0
  bulk = 0

  /** Also sets the point's energy, dissipation and trial history. */
  abstract update(strain: Float64Array, point: MaterialPoint): void

  /** Writes the 6 × 6 tangent in axes where n has the components given. */
  writeTangent(n: Float64Array, tangent: Float64Array): void {
    const { shear, along, coupling, bulk } = this
    if (along === 0) tangent.fill(0)
    else for (let i = 0; i < 6; i++) for (let j = 0; j < 6; j++) tangent[6 * i + j] = along * n[i] * n[j]
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) tangent[6 * i + j] += bulk - (2 * shear) / 3
      tangent[7 * i] += 2 * shear
      tangent[7 * (i + 3)] += shear
      for (let j = 0; j < 6 && coupling !== 0; j++) {
        tangent[6 * i + j] += coupling * n[j]
        tangent[6 * j + i] += coupling * n[j]
      }
    }
  }

  /** Sets n along the deviator of the strain less `share` times a stored deviator, and returns that tensor's length. */
  protected aim(strain: Float64Array, share: number, stored: Float64Array, at: number): number {
    const n = this.direction
    const mean = (strain[0] + strain[1] + strain[2]) / 3
    for (let k = 0; k < 6; k++) n[k] = strain[k] - (k < 3 ? mean : 0) - share * stored[at + k]
    const length = Math.sqrt(squareOf(n, 0))
    const scale = length > 0 ? 1 / length : 0
    for (let k = 0; k < 6; k++) n[k] *= scale
    return length
  }
}

/** s : s */
export function squareOf(s: Float64Array, at: number): number {
  return s[at] ** 2 + s[at + 1] ** 2 + s[at + 2] ** 2 + 2 * (s[at + 3] ** 2 + s[at + 4] ** 2 + s[at + 5] ** 2)
}
