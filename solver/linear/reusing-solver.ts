import { FactorAccount, factorPrice } from './cost-model'
import type { FactorFormat } from './factorization/front-layout'
import type { IterationReport } from './iteration/gmres'
import type { LinearSolver, SolveOptions, SolveOutcome } from './linear-solver'
import type { SolverEngine } from './solver-engine'

/** A way to factor. Only an exact one may count eigenvalues or call a matrix singular. */
interface Method extends FactorFormat {
  readonly exact: boolean
  readonly threshold: number
}

const RELAXED = 0.02
const STRICT = 0.4

/** Cheapest first. */
const FOR_SYMMETRIC: Method[] = [
  { single: true, lu: false, exact: false, threshold: RELAXED },
  { single: false, lu: false, exact: true, threshold: RELAXED },
  { single: false, lu: false, exact: true, threshold: STRICT },
]
const FOR_UNSYMMETRIC: Method[] = [
  FOR_SYMMETRIC[0],
  { single: false, lu: false, exact: false, threshold: RELAXED },
  { single: true, lu: true, exact: false, threshold: RELAXED },
  { single: false, lu: true, exact: true, threshold: RELAXED },
  { single: false, lu: true, exact: true, threshold: STRICT },
]

/** A solution with this backward error is as good as double precision allows. */
const ROUND_OFF = 4 * Number.EPSILON
/** An amplification up to this is no sign that the matrix has turned singular since it was factored. */
const ORDINARY_AMPLIFICATION = 1e9
const EXACT_ITERATIONS = 60

/** Keeps a factor as the preconditioner of later solves, and replaces it when that is cheaper. */
export class ReusingSolver implements LinearSolver {
  private kept?: { account: FactorAccount; amplification: number }
  /** Methods that have failed on a regular matrix. */
  private readonly abandoned = new Set<Method>()
  private state: 'idle' | 'solving' | 'released' = 'idle'

  constructor(
    private readonly engine: SolverEngine,
    /** Whether the factorization is large enough for an inexact one to pay. */
    private readonly triesInexact: boolean,
  ) {}

  async solve(rightHandSide: Float64Array, solution: Float64Array, options: SolveOptions): Promise<SolveOutcome> {
    const { shared, size } = this.engine
    if (this.state !== 'idle') throw new Error(`The linear solver is not free: it is ${this.state}`)
    if (rightHandSide.length !== size.equations || solution.length !== size.equations) {
      throw new RangeError(`The right-hand side and the solution must have ${size.equations} entries`)
    }
    if (!(options.tolerance >= 0)) throw new RangeError('The tolerance must not be negative')
    const overflowed = firstNonFinite(rightHandSide)
    if (overflowed >= 0) return { status: 'singular', equation: overflowed }
    shared.rightHandSide.set(rightHandSide)
    this.state = 'solving'
    try {
      const reused = !options.refactor && (await this.solveWithKeptFactor(options.tolerance))
      const outcome: SolveOutcome = reused ? { status: 'solved', factored: false } : await this.solveAfresh(options)
      if (outcome.status === 'singular') return outcome
      const equation = firstNonFinite(shared.solution)
      if (equation >= 0) return { status: 'singular', equation }
      solution.set(shared.solution)
      return outcome
    } finally {
      if (this.state === 'solving') this.state = 'idle'
      else this.engine.release()
    }
  }

  /** A solve under way finishes first, since the memory passes to the next solver. */
  release(): void {
    if (this.state === 'idle') this.engine.release()
    this.state = 'released'
  }

  private async solveWithKeptFactor(tolerance: number): Promise<boolean> {
    if (!this.kept?.account.isWorthKeeping(tolerance)) return false
    const { account, amplification } = this.kept
    const report = await this.engine.call('iterateAgain', { tolerance, iterations: account.price, impatient: true })
    if (!report) return false
    account.record(report.iterations, report.residual)
    return isAcceptable(report, tolerance, amplification)
  }

  private async solveAfresh({ symmetric, tolerance, refactor, mayBeCritical }: SolveOptions): Promise<SolveOutcome> {
    const { engine } = this
    const methods = (symmetric ? FOR_SYMMETRIC : FOR_UNSYMMETRIC).filter(
      (method) => !this.abandoned.has(method) && (method.exact || (this.triesInexact && !refactor)),
    )
    this.kept = undefined
    let equation = 0
    for (const method of methods) {
      const { single, lu, exact, threshold } = method
      const price = factorPrice(engine.size, method)
      const trial = Math.min(Math.max(price / 3, 6), 16)
      const request = {
        threshold,
        symmetrize: !symmetric && !lu,
        trialIterations: exact ? undefined : mayBeCritical ? 0 : trial,
      }
      const factor = await engine.factor({ single, lu }, request)
      if (exact && (factor.status === 'singular' || (factor.status === 'faint' && !mayBeCritical))) {
        return { status: 'singular', equation: factor.equation }
      }
      if (factor.status === 'singular' || (factor.status !== 'regular' && !(exact && mayBeCritical))) {
        equation = factor.equation
        continue
      }
      const iterations = exact ? EXACT_ITERATIONS : 3 * trial
      const report = await engine.call('iterate', { tolerance, iterations, impatient: !exact })
      if (!isAcceptable(report, tolerance, exact ? Infinity : 0)) {
        equation = await engine.call('dominantEquation')
        continue
      }
      for (const failed of methods.slice(0, methods.indexOf(method))) this.abandoned.add(failed)
      this.kept = { account: new FactorAccount(price), amplification: factor.amplification }
      this.kept.account.record(report.iterations, report.residual)
      return { status: 'solved', factored: true, ...(exact && !lu && { negativePivots: factor.negativePivots }) }
    }
    return { status: 'singular', equation }
  }
}

/** A small backward error alone proves nothing: the huge "solution" of a singular system has one too. */
function isAcceptable(report: IterationReport, tolerance: number, knownAmplification: number): boolean {
  const isPlausible = report.amplification <= Math.max(ORDINARY_AMPLIFICATION, 4 * knownAmplification)
  return isPlausible && (report.residual <= tolerance || report.backwardError <= ROUND_OFF)
}

function firstNonFinite(vector: Float64Array): number {
  for (let k = 0; k < vector.length; k++) if (!Number.isFinite(vector[k])) return k
  return -1
}
