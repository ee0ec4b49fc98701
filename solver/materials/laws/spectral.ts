import { SymmetricEigensystem } from '../../math/symmetric-eigensystem'
import { VOIGT_PAIRS } from '../../math/tensor'
import type { MaterialPoint } from './point'

/** Below this gap between two strains, the limit (error of order gap²) beats the quotient (round-off over gap). */
const COINCIDENT = 1e-5

/** Turns an isotropic response in principal logarithmic strains into a stress and a tangent, exact also where they coincide. */
export class Spectral {
  /** The strains and their spatial directions. */
  readonly principal = new SymmetricEigensystem()
  /** The energy, the 3 principal stresses, and their 9 derivatives by the strains. */
  readonly derivatives = new Float64Array(13)
  readonly stresses = this.derivatives.subarray(1, 4)
  readonly moduli = this.derivatives.subarray(4, 13)
  private readonly stress = new Float64Array(6)
  /** Row m: the symmetric part of n_a ⊗ n_b for the m-th pair (a, b). */
  private readonly dyads = new Float64Array(36)

  addTo(point: MaterialPoint, withTangent: boolean): void {
    const { principal, stresses, moduli, stress, dyads } = this
    point.energy += this.derivatives[0]
    principal.compose(stresses, stress)
    for (let k = 0; k < 6; k++) point.stress[k] += stress[k]
    if (!withTangent) return

    const n = principal.vectors
    for (let m = 0; m < 6; m++) {
      const a = 3 * VOIGT_PAIRS[m][0]
      const b = 3 * VOIGT_PAIRS[m][1]
      for (let k = 0; k < 6; k++) {
        const i = VOIGT_PAIRS[k][0]
        const j = VOIGT_PAIRS[k][1]
        dyads[6 * m + k] = (n[a + i] * n[b + j] + n[a + j] * n[b + i]) / 2
      }
    }
    for (let a = 0; a < 3; a++) {
      for (let b = 0; b < 3; b++)
        this.addDyadProduct(point.tangent, moduli[3 * a + b] - (a === b ? 2 * stresses[a] : 0), a, b)
    }
    for (let m = 3; m < 6; m++)
      this.addDyadProduct(point.tangent, 4 * this.shearModulus(VOIGT_PAIRS[m][0], VOIGT_PAIRS[m][1]), m, m)
  }

  private addDyadProduct(tangent: Float64Array, factor: number, first: number, second: number): void {
    const { dyads } = this
    for (let i = 0; i < 6; i++) {
      const scaled = factor * dyads[6 * first + i]
      for (let j = 0; j < 6; j++) tangent[6 * i + j] += scaled * dyads[6 * second + j]
    }
  }

  /** (τa λb² − τb λa²)/(λa² − λb²), written so that only a smooth difference quotient needs a limit. */
  private shearModulus(a: number, b: number): number {
    const { stresses: tau, moduli } = this
    const gap = this.principal.values[a] - this.principal.values[b]
    const slope =
      Math.abs(gap) < COINCIDENT
        ? (moduli[4 * a] + moduli[4 * b]) / 2 - moduli[3 * a + b]
        : (tau[a] - tau[b]) / Math.tanh(gap)
    return (slope - tau[a] - tau[b]) / 2
  }
}
