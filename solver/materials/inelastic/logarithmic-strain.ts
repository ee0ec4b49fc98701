// Miehe, Apel and Lambrecht (2002): a small-strain law between E = ½ ln C and its conjugate stress T serves at finite
// strain. The derivatives of E are divided differences of ½ ln x at the eigenvalues of C, which have limits where
// those coincide.
import { greenStrain } from '../../math/strain'
import { SymmetricEigensystem } from '../../math/symmetric-eigensystem'
import { VOIGT_INDEX, VOIGT_PAIRS } from '../../math/tensor'
import type { MaterialPoint } from '../laws/point'
import type { SmallStrainLaw } from './small-strain-law'

/** Below this relative spread of eigenvalues, a series (error of its fourth power) beats the quotient. */
const CLOSE = 1e-3

const FIRST = Uint8Array.from(VOIGT_PAIRS, ([a]) => a)
const SECOND = Uint8Array.from(VOIGT_PAIRS, ([, b]) => b)
const PAIR = Uint8Array.from(VOIGT_INDEX)

export class LogarithmicStrain {
  private readonly principal = new SymmetricEigensystem()
  private readonly strain = new Float64Array(6)
  private readonly logs = new Float64Array(3)
  /** The eigenvalues of C, descending, and their roots. */
  private readonly squares = new Float64Array(3)
  private readonly stretches = new Float64Array(3)
  /** The principal directions in the deformed body. */
  private readonly spatial = new Float64Array(9)
  /** Row m: n_a ⊗ n_b + n_b ⊗ n_a for the m-th pair (a, b), or n_a ⊗ n_a. */
  private readonly dyads = new Float64Array(36)
  // The rest is in principal axes.
  /** The rate of E per rate of deformation, component by component. */
  private readonly gains = new Float64Array(6).fill(1)
  private readonly firstDifferences = new Float64Array(6)
  /** Those at the eigenvalues a, b and c are at 4ᵃ + 4ᵇ + 4ᶜ, whatever their order. */
  private readonly secondDifferences = new Float64Array(49)
  private readonly stress = new Float64Array(6)
  private readonly direction = new Float64Array(6)
  private readonly moduli = new Float64Array(36)
  private readonly product = new Float64Array(36)

  constructor(private readonly law: SmallStrainLaw) {}

  respond(point: MaterialPoint, withTangent: boolean): void {
    const { law, stress, gains, dyads } = this
    this.measure(point.displacementGradient)
    law.update(this.strain, point)
    this.toPrincipalAxes(law.stress, stress)
    for (let k = 0; k < 6; k++) {
      let sum = 0
      for (let m = 0; m < 6; m++) sum += gains[m] * stress[m] * dyads[6 * m + k]
      point.stress[k] = sum
    }
    if (!withTangent) return
    if (law.along !== 0 || law.coupling !== 0) this.toPrincipalAxes(law.direction, this.direction)
    law.writeTangent(this.direction, this.moduli)
    for (let m = 0; m < 6; m++) for (let k = 0; k < 6; k++) this.moduli[6 * m + k] *= gains[m] * gains[k]
    this.addCurvature()
    this.pushForward(point.tangent)
  }

  private measure(H: Float64Array): void {
    const { principal, strain, logs, squares, stretches, spatial: n, dyads, gains } = this
    greenStrain(H, strain)
    principal.decompose(strain)
    const { values, vectors: N } = principal
    for (let a = 0; a < 3; a++) {
      logs[a] = Math.log1p(2 * values[a]) / 2
      squares[a] = 1 + 2 * values[a]
      const shrink = 1 / (stretches[a] = Math.sqrt(squares[a]))
      for (let i = 0, r = 3 * a; i < 3; i++)
        n[r + i] = shrink * (N[r + i] + H[3 * i] * N[r] + H[3 * i + 1] * N[r + 1] + H[3 * i + 2] * N[r + 2])
    }
    principal.compose(logs, strain)
    for (let m = 0; m < 6; m++) {
      const a = FIRST[m]
      const b = SECOND[m]
      const share = m < 3 ? 0.5 : 1
      for (let k = 0; k < 6; k++)
        dyads[6 * m + k] =
          share * (n[3 * a + FIRST[k]] * n[3 * b + SECOND[k]] + n[3 * a + SECOND[k]] * n[3 * b + FIRST[k]])
      if (m < 3) continue
      // gap / sinh(gap)
      const gap = logs[a] - logs[b]
      gains[m] =
        gap < CLOSE
          ? 1 - (gap * gap) / 6 + (7 * gap ** 4) / 360
          : (gap * stretches[a] * stretches[b]) / (values[a] - values[b])
    }
  }

  private toPrincipalAxes(s: Float64Array, turned: Float64Array): void {
    const N = this.principal.vectors
    for (let a = 0; a < 3; a++) {
      const x = s[0] * N[3 * a] + s[3] * N[3 * a + 1] + s[5] * N[3 * a + 2]
      const y = s[3] * N[3 * a] + s[1] * N[3 * a + 1] + s[4] * N[3 * a + 2]
      const z = s[5] * N[3 * a] + s[4] * N[3 * a + 1] + s[2] * N[3 * a + 2]
      for (let b = a; b < 3; b++) turned[PAIR[3 * a + b]] = x * N[3 * b] + y * N[3 * b + 1] + z * N[3 * b + 2]
    }
  }

  /** T : ∂²E, whose quadratic form in a rate of deformation d is Σ 8 f[a, c, b] λa λb λc² T_ab d_ac d_cb. */
  private addCurvature(): void {
    const { firstDifferences, secondDifferences, stretches, squares, stress, moduli, gains } = this
    for (let m = 0; m < 6; m++) firstDifferences[m] = gains[m] / (2 * stretches[FIRST[m]] * stretches[SECOND[m]])
    for (let a = 0; a < 3; a++) {
      for (let b = a; b < 3; b++)
        for (let c = b; c < 3; c++)
          secondDifferences[(1 << (2 * a)) + (1 << (2 * b)) + (1 << (2 * c))] = this.secondDifference(a, b, c)
    }
    for (let a = 0; a < 3; a++) {
      for (let b = 0; b < 3; b++) {
        const factor = 8 * stress[PAIR[3 * a + b]] * stretches[a] * stretches[b]
        for (let c = 0; c < 3; c++) {
          // An engineering shear is twice the component.
          const share = (a === c ? 1 : 0.5) * (b === c ? 1 : 0.5)
          const difference = secondDifferences[(1 << (2 * a)) + (1 << (2 * b)) + (1 << (2 * c))]
          moduli[6 * PAIR[3 * a + c] + PAIR[3 * c + b]] += share * factor * squares[c] * difference
        }
      }
    }
  }

  /** For a ≤ b ≤ c. */
  private secondDifference(a: number, b: number, c: number): number {
    const { squares: x, firstDifferences } = this
    const spread = x[a] - x[c]
    if (spread > CLOSE * x[c]) return (firstDifferences[PAIR[3 * a + b]] - firstDifferences[PAIR[3 * b + c]]) / spread
    const scale = 3 / (x[a] + x[b] + x[c])
    const u = scale * x[a] - 1
    const v = scale * x[b] - 1
    const w = scale * x[c] - 1
    return scale * scale * (-1 / 4 - (u * u + v * v + w * w) / 16 + (u * v * w) / 10)
  }

  private pushForward(tangent: Float64Array): void {
    const { moduli, dyads, product } = this
    for (let m = 0; m < 6; m++) {
      for (let j = 0; j < 6; j++) {
        let sum = 0
        for (let k = 0; k < 6; k++) sum += moduli[6 * m + k] * dyads[6 * k + j]
        product[6 * m + j] = sum
      }
    }
    for (let i = 0; i < 6; i++) {
      for (let j = i; j < 6; j++) {
        let sum = 0
        for (let m = 0; m < 6; m++) sum += dyads[6 * m + i] * product[6 * m + j]
        tangent[6 * i + j] = tangent[6 * j + i] = sum
      }
    }
  }
}
