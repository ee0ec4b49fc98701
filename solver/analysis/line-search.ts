import { MULTIPLIERS } from '../elements/unknowns'
import type { Fault, PassReport } from './assembly/assembler'
import type { System, Target } from './system'

/**
 * `valid` cuts only a step that inverts an element. Newton's method recovers quickly from a moderate overshoot, as nearly
 * incompressible solids always make, so `loose` cuts only one that ends on a far steeper slope than it began on.
 * Yield and contact are corners that it may cycle around, so `tight` looks for the lowest energy along the step.
 */
export type Search = 'none' | 'valid' | 'loose' | 'tight'

const MOST_TRIALS = 6
/** The most of a correction that is taken backwards. */
const REVERSED = 0.1
/** The slope that a step may end on, relative to the one that it began on. */
const OVERSHOOT = { loose: 50, tight: 0.8 }
/**
 * The energy is a saddle: greatest in these, and least in the rest. With their slopes negated, the sum for a Newton step
 * is negative wherever the body is stable. Without them it has either sign, as when only a volume is out of balance.
 */
const MAXIMIZED = ['pressure', 'assumed stress', 'assumed field', ...MULTIPLIERS]

/** The work of the out-of-balance forces along the correction, for each kind of unknown. */
function slopesOf({ kinds, linear, shared, change }: System, residual: Float64Array, forces: Float64Array): number[] {
  const sums = kinds.map(() => 0)
  linear.equations.unknownOf.forEach((unknown, k) => (sums[shared.kindOf[unknown]] += change[unknown] * residual[k]))
  for (let unknown = 0; unknown < forces.length; unknown++) {
    if (shared.nodeOf[unknown] < 0) sums[shared.kindOf[unknown]] += change[unknown] * forces[unknown]
  }
  return sums
}

function slopeOf(system: System, search: 'loose' | 'tight', isFirst: boolean): number {
  const { kinds, values, linear, contacts } = system
  if (search === 'loose') {
    const slopes = slopesOf(system, isFirst ? linear.rightHandSide : system.residual(), new Float64Array(0))
    return slopes.reduce((total, slope) => total + Math.abs(slope), 0)
  }
  const forces = isFirst ? system.forces : contacts.trueForces(values, system.forces)
  const slopes = slopesOf(system, system.residual(forces), forces)
  return slopes.reduce((total, slope, kind) => total + (MAXIMIZED.includes(kinds[kind].name) ? -slope : slope), 0)
}

export interface Move {
  /** The part of the correction that was taken. */
  length: number
  report: PassReport
  /** What stood in the way of the whole correction. */
  obstacles: Fault[]
}

/** Moves the values along the system's `change`: the `longest` way, unless the search objects. */
export async function moveAlong(system: System, target: Target, search: Search, longest: number): Promise<Move> {
  const { values, change } = system
  const start = values.slice()
  // Where the tangent is indefinite, the correction may lead uphill; then its opposite leads down.
  const isReversed = search === 'tight' && slopeOf(system, search, true) > 0
  if (isReversed) {
    change.forEach((entry, k) => (change[k] = -entry))
    longest *= REVERSED
  }
  const first = search === 'loose' || search === 'tight' ? Math.abs(slopeOf(system, search, true)) : Infinity
  let obstacles: Fault[] | undefined
  let low = { length: 0, slope: -first }
  let high = { length: longest, slope: Infinity }
  for (let length = longest, trial = 1; ; trial++) {
    for (let k = 0; k < values.length; k++) values[k] = start[k] + length * change[k]
    const report = await system.evaluate(target)
    obstacles ??= report.faults
    const move = { length, report, obstacles }
    if (search === 'none' || trial === MOST_TRIALS) return move
    const slope = report.faults.length ? Infinity : search === 'valid' ? 0 : slopeOf(system, search, false)
    if (search !== 'tight') {
      if (slope < Infinity && slope <= OVERSHOOT.loose * first) return move
      length /= 2
      continue
    }
    if (slope <= OVERSHOOT.tight * first && (trial === 1 || slope >= -OVERSHOOT.tight * first)) return move
    if (slope > 0) high = { length, slope }
    else low = { length, slope }
    const share = high.slope < Infinity ? low.slope / (low.slope - high.slope) : 0.3
    length = low.length + Math.min(Math.max(share, 0.2), 0.8) * (high.length - low.length)
  }
}
