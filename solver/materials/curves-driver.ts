// Takes one material point along a path on which part of F is prescribed and the other stresses are zero.
import { identityMatrix, solveDense } from '../math/dense'
import { determinant, volumeChange, VOIGT_INDEX, VOIGT_PAIRS } from '../math/tensor'
import { largestMagnitude } from '../math/vector'
import type { MaterialPoint } from './laws/point'

/** A material as the driver sees it. One with history answers from the state of its last `commit`. */
export interface DrivenMaterial {
  /** Sets the point's energy, stress and tangent. */
  respond(point: MaterialPoint, timeStep: number): void
  commit?(): void
  /** If so, `respond` adds the pressure that makes τ₃₃ zero. */
  isIncompressible?: boolean
}

/** F stays upper triangular, so that axis 1 and the plane of axes 1 and 2 do not turn. */
export interface Loading {
  title: string
  /** The stretch, or the amount of shear, of the undeformed material. */
  rest: number
  /** The diagonal of F and F₁₂, in a motion that keeps the volume. */
  motion(value: number): [number, number, number, number]
  /** The components, in Voigt order, that are free of stress. */
  free: number[]
  /** The component that is reported. */
  measured: number
}

export const LOADINGS = {
  uniaxial: {
    title: 'Uniaxial',
    rest: 1,
    motion: (s) => [s, s ** -0.5, s ** -0.5, 0],
    free: [1, 2, 3, 4, 5],
    measured: 0,
  },
  equibiaxial: { title: 'Equibiaxial', rest: 1, motion: (s) => [s, s, s ** -2, 0], free: [2, 4, 5], measured: 0 },
  'pure-shear': { title: 'Pure shear', rest: 1, motion: (s) => [s, 1, 1 / s, 0], free: [2, 4, 5], measured: 0 },
  'simple-shear': { title: 'Simple shear', rest: 0, motion: (s) => [1, 1, 1, s], free: [2, 4, 5], measured: 3 },
} satisfies Record<string, Loading>

const SMALLEST_STEP = 1e-6

export class PointDriver {
  /** Row by row, at the last equilibrium. */
  readonly F = identityMatrix(3)
  value: number
  private time = 0

  constructor(
    private readonly material: DrivenMaterial,
    readonly loading: Loading,
    readonly point: MaterialPoint,
  ) {
    this.value = loading.rest
  }

  /** Goes to a value at a time, in as many steps as it needs. If it cannot, it stays at the last equilibrium. */
  advance(value: number, time: number): boolean {
    const [startValue, startTime] = [this.value, this.time]
    for (let done = 0, step = 1, tries = 0; done < 1; tries++) {
      if (step < SMALLEST_STEP || tries > 500) return false
      const share = Math.min(1, done + step)
      if (this.solve(startValue + share * (value - startValue), startTime + share * (time - startTime)))
        [done, step] = [share, 2 * step]
      else step /= 4
    }
    return true
  }

  /** Whether the material has an energy at all in the motion that keeps its volume. */
  admits(value: number): boolean {
    const [a, b, c, shear] = this.loading.motion(value)
    this.evaluate(Float64Array.of(a, shear, 0, 0, b, 0, 0, 0, c), 0)
    return Number.isFinite(this.point.energy)
  }

  /** Cauchy stress, and force per undeformed area, after a successful `advance`. */
  stresses(): { cauchy: number; nominal: number } {
    const { F, loading } = this
    const kirchhoff = this.point.stress[loading.measured]
    // P = τ F⁻ᵀ. Of its first row, only this term is left by the zero stresses and the zeros of F.
    return { cauchy: kirchhoff / determinant(F), nominal: kirchhoff / F[loading.measured === 0 ? 0 : 4] }
  }

  /** Drucker's condition dτ : dε > 0 for every small strain, with the Jaumann rate of τ (Hill 1968). */
  isStable(): boolean {
    const moduli = Float64Array.from({ length: 36 }, (_, k) => {
      const [row, column] = [Math.floor(k / 6), k % 6]
      const [i, j] = VOIGT_PAIRS[column]
      return this.point.tangent[k] + (this.convected(row, i, j) + this.convected(row, j, i)) / 2
    })
    for (let k = 0; k < 6; k++) {
      if (!(moduli[7 * k] > 0)) return false
      for (let i = k + 1; i < 6; i++) {
        for (let j = k + 1; j < 6; j++) moduli[6 * i + j] -= (moduli[6 * i + k] * moduli[6 * k + j]) / moduli[7 * k]
      }
    }
    return true
  }

  /** A component of Lτ + τLᵀ for L = eᵢ ⊗ eⱼ. */
  private convected(component: number, i: number, j: number): number {
    const [a, b] = VOIGT_PAIRS[component]
    const { stress } = this.point
    return (a === i ? stress[VOIGT_INDEX[3 * j + b]] : 0) + (b === i ? stress[VOIGT_INDEX[3 * j + a]] : 0)
  }

  private evaluate(F: Float64Array, timeStep: number): void {
    const { point } = this
    point.displacementGradient.set(F.map((entry, k) => (k % 4 === 0 ? entry - 1 : entry)))
    point.volumeChange = volumeChange(point.displacementGradient)
    this.material.respond(point, timeStep)
  }

  /** Newton's method on F ← exp(L) F, in which ln J is linear, so that a high bulk modulus does no harm. */
  private solve(value: number, time: number): boolean {
    const { point } = this
    const { free, motion } = this.loading
    const F = this.F.slice()
    const [before, after] = [motion(this.value), motion(value)]
    for (let k = 0; k < 9; k++) F[k] *= after[Math.floor(k / 3)] / before[Math.floor(k / 3)]
    F[1] += after[3] - before[3]

    for (let iteration = 0, change = Infinity; iteration < 20; iteration++) {
      this.evaluate(F, time - this.time)
      if (!point.output.every(Number.isFinite)) return false
      if (change < 1e-10) {
        this.F.set(F)
        ;[this.value, this.time] = [value, time]
        this.material.commit?.()
        return true
      }
      const slope = (row: number, column: number): number =>
        point.tangent[6 * row + column] + this.convected(row, VOIGT_PAIRS[column][0], VOIGT_PAIRS[column][1])
      // Without compressibility, the equation of τ₃₃ gives way to that of the volume.
      const entry = (row: number, column: number): number => {
        if (!this.material.isIncompressible || row > 2) return slope(row, column)
        return row === 2 ? +(column < 3) : slope(row, column) - slope(2, column)
      }
      const rates = Float64Array.from(free, (component) => -point.stress[component])
      solveDense(
        Float64Array.from(free.flatMap((row) => free.map((column) => entry(row, column)))),
        rates,
        free.length,
        1,
      )
      change = largestMagnitude(rates)
      // A long step could land on another branch.
      if (!(change < 0.2)) return false
      free.forEach((component, k) => {
        const [i, j] = VOIGT_PAIRS[component]
        for (let m = 0; m < 3; m++) F[3 * i + m] += (i === j ? Math.expm1(rates[k]) : rates[k]) * F[3 * j + m]
      })
    }
    return false
  }
}
