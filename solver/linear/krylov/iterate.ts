import type { ScaledSystem } from '../iteration/scaled-system'
import { BiCgStab } from './bicgstab'
import { ConjugateGradients } from './conjugate-gradients'
import { Pace, type KrylovMethod } from './krylov-method'
import { RestartedGmres } from './restarted-gmres'

export const createMethods = (): Record<MethodName, KrylovMethod> => ({
  cg: new ConjugateGradients(),
  bicgstab: new BiCgStab(),
  gmres: new RestartedGmres(),
})
export type MethodName = 'cg' | 'bicgstab' | 'gmres'

export interface KrylovReport {
  /** `singular` only where the iteration has found a motion without stiffness. */
  readonly status: 'solved' | 'stalled' | 'indefinite' | 'singular'
  readonly iterations: number
  /** ‖b − A x‖ / ‖b‖, from the matrix itself. */
  readonly residual: number
}

/** The bounds of the direct solver: a backward error that is round-off, and a stiffness that is none. */
const ROUND_OFF = 4 * Number.EPSILON
const NO_STIFFNESS = 2 * Number.EPSILON
/** A larger solution has a small backward error even if the matrix is singular. */
const PLAUSIBLE_AMPLIFICATION = 1e13

/** Solves for a load of length one. Between the passes of the method, the true residual replaces its own. */
export function iterate(
  system: ScaledSystem,
  method: KrylovMethod,
  b: Float64Array,
  x: Float64Array,
  residual: Float64Array,
  { tolerance, iterationsPerDigit }: { tolerance: number; iterationsPerDigit: number },
): KrylovReport {
  const pace = new Pace(iterationsPerDigit)
  let norm = 1
  const report = (status: KrylovReport['status']): KrylovReport => ({
    status,
    iterations: pace.iterations,
    residual: norm,
  })
  function findResidual(): void {
    system.multiply(x, residual)
    for (let k = 0; k < b.length; k++) residual[k] = b[k] - residual[k]
    norm = system.norm(residual)
  }
  function isRoundOff(length: number): boolean {
    // The rows of the scaled matrix sum to far less than 100.
    if (norm > 100 * ROUND_OFF * (length + 1) || length > PLAUSIBLE_AMPLIFICATION) return false
    const magnitudes = system.block.localVector()
    system.multiply(x, magnitudes, true)
    for (let k = 0; k < b.length; k++) magnitudes[k] += Math.abs(b[k])
    return norm <= ROUND_OFF * system.norm(magnitudes)
  }

  x.fill(0)
  residual.set(b)
  for (;;) {
    const before = pace.iterations
    const ending = method.run({ system, residual, x, tolerance, pace })
    findResidual()
    const length = system.norm(x)
    if (
      length > PLAUSIBLE_AMPLIFICATION &&
      Math.abs(system.dot(x, b) - system.dot(x, residual)) <= NO_STIFFNESS * length ** 2
    )
      return report('singular')
    if (norm <= tolerance || isRoundOff(length)) return report('solved')
    if (ending === 'indefinite') return report(ending)
    if (pace.credit <= 0 || pace.iterations === before || !(norm < Infinity)) return report('stalled')
  }
}
