import { REDUCTION_WIDTH } from '../collective'
import { addMultiple, divide, localDot, type ScaledSystem } from './scaled-system'

export interface IterationLimits {
  readonly tolerance: number
  readonly iterations: number
  /** Stop as soon as the rate so far shows that the iterations will not suffice. */
  readonly impatient: boolean
}

export interface IterationReport {
  readonly iterations: number
  /** ‖b − A x‖ / ‖b‖, from the matrix itself. */
  readonly residual: number
  /** ‖b − A x‖ / ‖|A| |x| + |b|‖. Computed only where the tolerance was missed, and otherwise 0. */
  readonly backwardError: number
  /** ‖x‖ / ‖b‖ */
  readonly amplification: number
}

/** GMRES gains pace as it goes, so it may look this many times too slow and still finish. */
const SPEED_UP = 1.5
const RESTART = REDUCTION_WIDTH - 2
/** A residual below this share of the solution's norm is lost in the round-off of computing it. */
const NOISE = Number.EPSILON / 16

/** Flexible GMRES (Saad 1993), which stays backward stable with an inexact factor (Arioli and Duff 2009). */
export class Gmres {
  private readonly basis: Float64Array[] = []
  private readonly directions: Float64Array[] = []
  /** The columns of the Hessenberg matrix, made triangular by Givens rotations. */
  private readonly triangle: Float64Array[] = []
  private readonly cosines = new Float64Array(RESTART)
  private readonly sines = new Float64Array(RESTART)
  private readonly projected = new Float64Array(RESTART + 1)
  private readonly estimates = new Float64Array(RESTART + 1)
  private readonly dots = new Float64Array(REDUCTION_WIDTH)
  private iterations = 0
  private hopeless = false

  solve(system: ScaledSystem, b: Float64Array, x: Float64Array, limits: IterationLimits): IterationReport {
    const residual = (this.basis[0] ??= system.block.localVector())
    const scale = system.norm(b) || 1
    x.fill(0)
    residual.set(b)
    this.iterations = 0
    this.hopeless = false
    let norm = system.norm(residual)
    for (let previous = Infinity; ;) {
      if (norm > 0) this.cycle(system, x, norm, scale, limits)
      system.multiply(x, residual)
      for (let k = 0; k < b.length; k++) residual[k] = b[k] - residual[k]
      norm = system.norm(residual)
      const isWorthMore = norm > limits.tolerance * scale && norm < previous / 2
      if (!isWorthMore || this.hopeless || this.iterations >= limits.iterations) break
      previous = norm
    }

    let backwardError = 0
    if (!(norm <= limits.tolerance * scale)) {
      system.multiply(x, residual, true)
      for (let k = 0; k < b.length; k++) residual[k] += Math.abs(b[k])
      backwardError = norm / system.norm(residual)
    }
    return { iterations: this.iterations, residual: norm / scale, backwardError, amplification: system.norm(x) / scale }
  }

  /** Improves `x` within one Krylov space. The first basis vector holds the residual, of length `norm`. */
  private cycle(system: ScaledSystem, x: Float64Array, norm: number, scale: number, limits: IterationLimits): void {
    const { basis, directions, triangle, projected, estimates } = this
    divide(basis[0], norm)
    projected[0] = norm
    let target = limits.tolerance * scale
    let steps = 0
    do {
      system.applyFactor(basis[steps], (directions[steps] ??= system.block.localVector()))
      if (steps === 0) target = Math.max(target, NOISE * Math.max(system.norm(x), norm * system.norm(directions[0])))
      system.multiply(directions[steps], (basis[steps + 1] ??= system.block.localVector()))
      this.orthogonalize(system, steps)
      this.rotate(steps++)
      this.iterations++
      const estimate = Math.abs(projected[steps])
      if (!(estimate > target)) break
      estimates[steps] = estimate
      if (!limits.impatient || steps < 4) continue
      // The first steps remove the easy part of the residual, so only the later ones tell how it will go on.
      const since = steps - Math.max(3, steps >> 1)
      const left = ((steps - since) * Math.log(target / estimate)) / Math.log(estimate / estimates[since])
      this.hopeless = !(left >= 0 && left < SPEED_UP * limits.iterations)
    } while (!this.hopeless && steps < RESTART && this.iterations < limits.iterations)

    for (let j = steps - 1; j >= 0; j--) {
      const weight = projected[j] / triangle[j][j]
      for (let i = 0; i < j; i++) projected[i] -= weight * triangle[j][i]
      addMultiple(x, weight, directions[j])
    }
  }

  /** Classical Gram–Schmidt, twice: as accurate as the modified form, with two reductions in place of many. */
  private orthogonalize(system: ScaledSystem, step: number): void {
    const { basis, dots } = this
    const next = basis[step + 1]
    const column = (this.triangle[step] ??= new Float64Array(step + 2)).fill(0)
    for (let pass = 0; pass < 2; pass++) {
      for (let i = 0; i <= step; i++) dots[i] = localDot(basis[i], next)
      system.team.sumEach(dots, step + 1)
      for (let i = 0; i <= step; i++) {
        addMultiple(next, -dots[i], basis[i])
        column[i] += dots[i]
      }
    }
    column[step + 1] = system.norm(next)
    divide(next, column[step + 1] || 1)
  }

  private rotate(step: number): void {
    const { cosines, sines, projected } = this
    const column = this.triangle[step]
    for (let i = 0; i < step; i++) {
      const upper = cosines[i] * column[i] + sines[i] * column[i + 1]
      column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i]
      column[i] = upper
    }
    const length = Math.hypot(column[step], column[step + 1])
    cosines[step] = column[step] / length
    sines[step] = column[step + 1] / length
    column[step] = length
    projected[step + 1] = -sines[step] * projected[step]
    projected[step] *= cosines[step]
  }
}
