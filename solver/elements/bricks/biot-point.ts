// The energy ½ e · C e + ½ γ ω · ω of Ibrahimbegovic (1995), eq. 39, where e and ω are the symmetric and the skew part of
// Rᵀ F − 1. Its twelve variables are the nine of F, and three of the rotation.
import { RotationVector, turnOfQuaternion } from '../../math/rotation'
import { dotAt, VOIGT_INDEX } from '../../math/tensor'

export const VARIABLES = 12

/** Adds Σ_J a_J × b_J, over the columns of two tensors, to three numbers that are `stride` apart. */
function addCrossed(a: Float64Array, b: Float64Array, result: Float64Array, at: number, stride: number): void {
  for (let i = 0; i < 3; i++) {
    const j = 3 * ((i + 1) % 3)
    const k = 3 * ((i + 2) % 3)
    result[at + i * stride] += dotAt(a, j, b, k) - dotAt(a, k, b, j)
  }
}

/** Adds column m of `spin`, crossed with each column of a tensor. */
function addSpun(spin: Float64Array, m: number, tensor: Float64Array, result: Float64Array): void {
  for (let i = 0; i < 3; i++) {
    const j = 3 * ((i + 1) % 3)
    const k = 3 * ((i + 2) % 3)
    for (let n = 0; n < 3; n++) result[3 * i + n] += spin[j + m] * tensor[k + n] - spin[k + m] * tensor[j + n]
  }
}

export class BiotPoint {
  readonly H = new Float64Array(9)
  /** The whole rotation, or what has been added to the quaternion. */
  readonly rotation = new RotationVector()
  readonly quaternion = new Float64Array(4)
  /** The first Piola stress, and then the moment that works on the rotation. */
  readonly forces = new Float64Array(VARIABLES)
  readonly stiffness = new Float64Array(VARIABLES * VARIABLES)
  energy = 0
  /** R − 1 */
  private readonly turn = new Float64Array(9)
  private readonly R = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1)
  private readonly F = this.R.slice()
  private readonly strain = new Float64Array(9)
  private readonly column = new Float64Array(9)
  private readonly half = new Float64Array(81)

  constructor(
    private readonly finite: boolean,
    private readonly isVector: boolean,
  ) {}

  /** Call with the rotation set. Sets the stiffness of F against F, which depends on nothing else. */
  orient(moduli: Float64Array, gamma: number): void {
    const { rotation, turn, R, half, stiffness } = this
    if (this.finite) {
      rotation.update()
      rotation.advance(this.quaternion)
      turnOfQuaternion(this.quaternion, turn)
      for (let k = 0; k < 9; k++) R[k] = k % 4 === 0 ? turn[k] + 1 : turn[k]
    } else {
      const { vector } = rotation
      turn[7] = -(turn[5] = -vector[0])
      turn[2] = -(turn[6] = -vector[1])
      turn[3] = -(turn[1] = -vector[2])
    }
    half.fill(0)
    for (let m = 0; m < 9; m++) {
      for (let n = 0; n < 9; n++) {
        const isPair = VOIGT_INDEX[m] === VOIGT_INDEX[n] && m % 4 !== 0
        const modulus = moduli[6 * VOIGT_INDEX[m] + VOIGT_INDEX[n]] + (isPair ? (m === n ? gamma : -gamma) : 0)
        for (let i = 0; i < 9; i += 3) half[9 * (i + (m % 3)) + n] += R[i + ((m / 3) | 0)] * modulus
      }
    }
    for (let m = 0; m < 9; m++) {
      for (let n = 0; n < 9; n++) {
        const [at, i] = [9 * m + (n % 3), n - (n % 3)]
        stiffness[VARIABLES * m + n] = half[at] * R[i] + half[at + 3] * R[i + 1] + half[at + 6] * R[i + 2]
      }
    }
  }

  /** Sets the Piola stress from `H`. R (Rᵀ F − 1) = F − R. */
  stress(): void {
    const { H, turn, strain, forces } = this
    for (let k = 0; k < 9; k++) strain[k] = H[k] - turn[k]
    this.timesModuli(strain, forces)
    this.energy = (dotAt(forces, 0, strain, 0) + dotAt(forces, 3, strain, 3) + dotAt(forces, 6, strain, 6)) / 2
  }

  /** Also sets the moment, and the rest of the stiffness (eq. 54, 55 and 64–66). */
  respond(withTangent: boolean, stressScale: number): void {
    const { forces, stiffness, rotation, F, H } = this
    this.stress()
    for (let k = 0; k < 9; k++) forces[k] *= stressScale
    for (let k = 0; k < 9 && this.finite; k++) F[k] = k % 4 === 0 ? H[k] + 1 : H[k]
    addCrossed(forces, F, forces.fill(0, 9), 9, 1)
    if (withTangent) this.linearize()
    if (!this.finite || !this.isVector) return
    if (withTangent) {
      for (let n = 0; n < VARIABLES; n++) rotation.pullBack(stiffness, 9 * VARIABLES + n, VARIABLES)
      rotation.addCurvature(forces, 9, stiffness, 9 * VARIABLES + 9, VARIABLES)
    }
    rotation.pullBack(forces, 9, 1)
  }

  /** τ = sym(P Fᵀ) */
  kirchhoffStress(stress: Float64Array): void {
    stress.fill(0)
    for (let k = 0; k < 9; k++)
      stress[VOIGT_INDEX[k]] += dotAt(this.forces, k - (k % 3), this.F, 3 * (k % 3)) / (k % 4 === 0 ? 1 : 2)
  }

  private linearize(): void {
    const { forces: P, stiffness, strain: spun, column, F, finite } = this
    const { spin } = this.rotation
    stiffness.fill(0, 9 * VARIABLES)
    for (let m = 0; m < 3; m++) {
      addSpun(spin, m, F, spun.fill(0))
      for (let k = 0; k < 9; k++) spun[k] = -spun[k]
      this.timesModuli(spun, column)
      if (finite) addSpun(spin, m, P, column)
      for (let k = 0; k < 9; k++) stiffness[VARIABLES * k + 9 + m] = column[k]
    }
    for (let n = 0; n < VARIABLES; n++) {
      for (let k = 0; k < 9; k++) column[k] = stiffness[VARIABLES * k + n]
      addCrossed(column, F, stiffness, 9 * VARIABLES + n, VARIABLES)
      if (!finite || n >= 9) continue
      column.fill(0)[n] = 1
      addCrossed(P, column, stiffness, 9 * VARIABLES + n, VARIABLES)
    }
  }

  private timesModuli(strain: Float64Array, stress: Float64Array): void {
    for (let m = 0, at = 0; m < 9; m++, at += VARIABLES) {
      const { stiffness: A } = this
      stress[m] = dotAt(A, at, strain, 0) + dotAt(A, at + 3, strain, 3) + dotAt(A, at + 6, strain, 6)
    }
  }
}
