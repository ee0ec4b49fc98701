import { largestMagnitude } from '../../math/vector'
import type { Path } from '../path'

const KINK = 0.5

/** Notes the change of the values over an increment of this size. */
export function extendTrail(
  { trail: [older, newer], position: { carry } }: Path,
  before: Float64Array,
  after: Float64Array,
  size: number,
): void {
  older.set(newer)
  for (let k = 0; k < newer.length; k++) newer[k] = (after[k] - before[k]) / size
  carry.olderSize = carry.newerSize ?? 0
  carry.newerSize = size
}

/**
 * The change over the next increment, by a parabola through the last three states. A tangent misses the curve of a
 * turning strut by more than the yield strain; the parabola does not. The first `motions` values are displacements.
 */
export function followTrail(
  { trail: [older, newer], position: { carry } }: Path,
  size: number,
  motions: number,
): Float64Array | undefined {
  if (!carry.olderSize || newer.length === 0) return undefined
  const [before, after] = [older, newer].map((rates) => rates.subarray(0, motions))
  // Across a kink, as where a wall is met, a straight line is the better guess.
  const isSmooth = largestMagnitude(after.map((rate, k) => rate - before[k])) < KINK * largestMagnitude(after)
  const bend = isSmooth ? (size + carry.newerSize) / (carry.olderSize + carry.newerSize) : 0
  return newer.map((rate, k) => size * (rate + bend * (rate - older[k])))
}

/** At a corner of the path. */
export function forgetTrail({ position: { carry } }: Path): void {
  carry.olderSize = carry.newerSize = 0
}
