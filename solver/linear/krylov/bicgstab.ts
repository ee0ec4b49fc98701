import { advance } from './conjugate-gradients'
import { NOISE, type KrylovMethod, type Pass } from './krylov-method'

/** BiCGStab (van der Vorst 1992), preconditioned on the right. Each half of its step counts as an iteration. */
export class BiCgStab implements KrylovMethod {
  private vectors?: Float64Array[]
  private readonly squares = new Float64Array(2)

  run({ system, residual, x, tolerance, pace }: Pass): 'stopped' {
    this.vectors ??= [0, 1, 2, 3, 4].map(() => system.block.localVector())
    const [shadow, search, direction, v, t] = this.vectors
    const { squares } = this
    function isDoneAfter(length: number, product: Float64Array): boolean {
      // After a breakdown the caller starts again, with a new shadow residual.
      if (length === 0 || !Number.isFinite(length)) return true
      advance(length, direction, product, x, residual, squares)
      system.team.sumEach(squares, 2)
      const norm = Math.sqrt(squares[0])
      pace.record(norm)
      return pace.credit <= 0 || !(norm > Math.max(tolerance, NOISE * Math.sqrt(squares[1])))
    }
    shadow.set(residual)
    search.set(residual)
    for (let rho = system.dot(shadow, residual); ;) {
      system.applyFactor(search, direction)
      system.multiply(direction, v)
      const alpha = rho / system.dot(shadow, v)
      if (isDoneAfter(alpha, v)) return 'stopped'
      system.applyFactor(residual, direction)
      system.multiply(direction, t)
      const omega = system.dot(t, residual) / system.dot(t, t)
      if (isDoneAfter(omega, t)) return 'stopped'
      const nextRho = system.dot(shadow, residual)
      const beta = (nextRho / rho) * (alpha / omega)
      for (let k = 0; k < x.length; k++) search[k] = residual[k] + beta * (search[k] - omega * v[k])
      rho = nextRho
    }
  }
}
