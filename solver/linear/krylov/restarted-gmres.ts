import { REDUCTION_WIDTH } from '../collective'
import { Gmres } from '../iteration/gmres'
import { addMultiple } from '../iteration/scaled-system'
import type { KrylovMethod, Pass } from './krylov-method'

/** One cycle of GMRES to a pass. */
export class RestartedGmres implements KrylovMethod {
  private readonly gmres = new Gmres()
  private correction?: Float64Array

  run({ system, residual, x, tolerance, pace }: Pass): 'stopped' {
    const correction = (this.correction ??= system.block.localVector())
    const start = system.norm(residual)
    const limits = { tolerance: tolerance / start, iterations: REDUCTION_WIDTH - 2, impatient: false }
    const report = this.gmres.solve(system, residual, correction, limits)
    addMultiple(x, 1, correction)
    pace.iterations += report.iterations
    pace.observe(start * report.residual)
    return 'stopped'
  }
}
