import type { PassReport } from './assembly/assembler'
import type { System } from './system'

/** For each kind of unknown, the largest force and the largest value of the path so far. */
export interface Peaks {
  forces: number[]
  values: number[]
}

/** A model that is unloaded is judged against this share of its peaks, not against its own round-off. */
const MEMORY = 1e-3
/** Corrections that have died away prove convergence at once if the residual is under this. */
const SMALL_RESIDUAL = 1e-5
/** How far above the tolerance iterations may end that no longer gain anything. */
const ROUND_OFF = 100
/** A predictor, and a step that is to find what yields or touches, are solved more accurately than a plain correction. */
const LOOSEST_SOLVE = { careful: 1e-4, plain: 1e-2 }
/** With fewer equations, a further digit costs less than the iteration that it may save. */
const COSTLY_SOLVE = 2000
export const TIGHTEST_SOLVE = 1e-12

const ratio = (part: number, whole: number): number => (part === 0 ? 0 : part / whole)

/** Judges the iterations of one increment. Every measure is a ratio within one field, so units do not matter. */
export class ConvergenceTest {
  /** Of the field that is furthest from balance, relative to its forces. */
  residual = Infinity
  /** Iterations in a row that have brought neither the residual nor the correction to a new low. */
  stalls = 0
  private readonly lowest = { residual: Infinity, correction: Infinity }
  private yardstick = Infinity
  private contraction = 1
  private present: Peaks
  private previous?: { residuals: number[]; isBalanced: boolean; isSettled: boolean }

  constructor(
    private readonly system: System,
    private readonly peaks: Peaks,
    private readonly tolerance: number,
  ) {
    this.present = peaks
  }

  /**
   * Call after each linearization. Returns how accurately to solve it: just enough to keep the convergence quadratic,
   * and no more than the last step needs.
   */
  solveTolerance({ magnitudes }: PassReport, isGuessed = false): number {
    const residuals = this.largestOfEquations(this.system.linear.rightHandSide)
    this.previous ??= { residuals, isBalanced: false, isSettled: false }
    // In a nearly incompressible or slender solid, stiff modes blow the residual up far beyond the real forces, and a
    // share of that would drown the soft modes. So the share is taken of the smallest imbalance or force seen so far.
    this.yardstick = Math.min(this.yardstick, residuals[0] || Infinity, magnitudes[0] || Infinity)
    const residual = this.residual === Infinity && isGuessed ? ratio(residuals[0], magnitudes[0]) : this.residual
    const isPlain = residual < Infinity && !this.system.isRough && this.system.equationCount >= COSTLY_SOLVE
    const needed = Math.max(0.3 * residual, (0.3 * this.tolerance) / residual)
    const share = Math.min(LOOSEST_SOLVE[isPlain ? 'plain' : 'careful'], needed)
    return Math.max(share * Math.min(1, this.yardstick / residuals[0]), TIGHTEST_SOLVE)
  }

  /** Whether the last tangent would serve to finish: its step would gain about as many digits as the last one did. */
  get isWithinReach(): boolean {
    return this.residual < SMALL_RESIDUAL * 10 && this.residual * this.contraction < 10 * this.tolerance
  }

  /** Of the nodal forces as they stand, relative to the largest that a block exerts. */
  imbalance({ magnitudes }: PassReport): number {
    return ratio(this.largestOfEquations(this.system.residual())[0], magnitudes[0])
  }

  /** Call after the values have moved by the system's `change`, or a part of it, and have been evaluated. */
  judge({ magnitudes }: PassReport, isFullStep: boolean, isDamped: boolean): boolean {
    const { system, peaks, tolerance } = this
    const previous = this.previous!
    const residuals = this.largestOfEquations(system.residual())
    const [values, changes, forces] = [system.values, system.change, system.forces].map((v) =>
      this.largestOfUnknowns(v),
    )
    let [residual, internal, correction, error] = [0, 0, 0, 0]
    system.kinds.forEach(({ isInternal, negligible }, kind) => {
      const scale = Math.max(magnitudes[kind], MEMORY * (peaks.forces[kind] ?? 0))
      const own = ratio((isInternal ? forces : residuals)[kind], scale)
      residual = Math.max(residual, own)
      if (isInternal) return void (internal = Math.max(internal, own))
      const relative = ratio(changes[kind], Math.max(values[kind], MEMORY * (peaks.values[kind] ?? 0), negligible))
      correction = Math.max(correction, relative)
      // The next correction would be smaller than this one as the residual is smaller than the last.
      error = Math.max(error, relative * Math.min(1, ratio(residuals[kind], previous.residuals[kind])))
    })
    const isBalanced = isFullStep && residual <= tolerance
    const isSettled = isFullStep && !isDamped && correction <= tolerance
    const { lowest } = this
    this.stalls = residual < 0.9 * lowest.residual || correction < 0.5 * lowest.correction ? 0 : this.stalls + 1
    lowest.residual = Math.min(lowest.residual, residual)
    lowest.correction = Math.min(lowest.correction, correction)
    this.contraction = isFullStep && this.residual < Infinity ? residual / this.residual : 1
    this.residual = residual
    this.present = { forces: [...magnitudes], values }
    this.previous = { residuals, isBalanced, isSettled }
    // Either measure may stall at round-off; the other then has to hold twice.
    if (isBalanced && (error <= tolerance || previous.isBalanced)) return true
    // In a very slender body both may stall a little above the tolerance.
    if (isFullStep && !isDamped && this.stalls >= 2 && Math.max(residual, correction) <= ROUND_OFF * tolerance)
      return true
    // The nodes may have settled while the elements' own unknowns have not.
    return isSettled && ((residual <= SMALL_RESIDUAL && internal <= tolerance) || previous.isSettled)
  }

  /** Adds the state last judged to the peaks. */
  remember(): void {
    for (const key of ['forces', 'values'] as const) {
      this.peaks[key] = this.present[key].map((value, kind) => Math.max(value, this.peaks[key][kind] ?? 0))
    }
  }

  private largestOfUnknowns(vector: Float64Array, unknownOf?: Int32Array): number[] {
    const { kindOf } = this.system.shared
    const largest = this.system.kinds.map(() => 0)
    for (let k = 0; k < vector.length; k++) {
      const kind = kindOf[unknownOf ? unknownOf[k] : k]
      largest[kind] = Math.max(largest[kind], Math.abs(vector[k]))
    }
    return largest
  }

  private largestOfEquations(vector: Float64Array): number[] {
    return this.largestOfUnknowns(vector, this.system.linear.equations.unknownOf)
  }
}
