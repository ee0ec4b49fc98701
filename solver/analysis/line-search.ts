import type { Fault, PassReport } from './assembly/assembler'
import type { System, Target } from './system'

const MOST_TRIALS = 6
/**
 * Newton's method recovers quickly from a moderate overshoot, as nearly incompressible solids always make, but crawls
 * back from one into stiffening fibres. So only a step that ends on a far steeper slope than it began on is cut.
 */
const OVERSHOOT = 50

/** The work of the out-of-balance forces along the correction, summed in magnitude over the fields. */
function slopeOf({ kinds, linear, shared, change }: System, residual: Float64Array): number {
  const sums = kinds.map(() => 0)
  linear.equations.unknownOf.forEach((unknown, k) => (sums[shared.kindOf[unknown]] += change[unknown] * residual[k]))
  return sums.reduce((total, sum) => total + Math.abs(sum), 0)
}

export interface Move {
  /** The part of the correction that was taken. */
  length: number
  report: PassReport
  /** What stood in the way of the whole correction. */
  obstacles: Fault[]
}

/** Moves the values along the system's `change`, the `longest` way unless that inverts an element or overshoots badly. */
export async function moveAlong(
  system: System,
  target: Target,
  search: 'none' | 'valid' | 'descent',
  longest: number,
): Promise<Move> {
  const { values, change } = system
  const start = values.slice()
  const firstSlope = search === 'descent' ? slopeOf(system, system.linear.rightHandSide) : Infinity
  let obstacles: Fault[] | undefined
  for (let length = longest, trial = 1; ; length /= 2, trial++) {
    for (let k = 0; k < values.length; k++) values[k] = start[k] + length * change[k]
    const report = await system.evaluate(target)
    obstacles ??= report.faults
    const isValid = report.faults.length === 0
    const isGood = isValid && (search !== 'descent' || slopeOf(system, system.residual()) <= OVERSHOOT * firstSlope)
    if (isGood || search === 'none' || trial === MOST_TRIALS) return { length, report, obstacles }
  }
}
