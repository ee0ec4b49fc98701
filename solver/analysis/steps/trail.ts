import type { Path } from '../path'
import type { System } from '../system'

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
 * turning strut by more than the yield strain, and spoils the volume of rubber; the parabola does not.
 */
export function followTrail(
  { trail: [older, newer], position: { carry } }: Path,
  size: number,
  system: System,
): Float64Array | undefined {
  if (!carry.newerSize || newer.length === 0) return undefined
  if (!carry.olderSize) return system.isRough ? undefined : newer.map((rate) => size * rate)
  const isSmooth = isNear(system, older, newer)
  // Across a kink, as where a wall is met, a straight line is the better guess. Without corners, the tangent is.
  if (!isSmooth && !system.isRough) return undefined
  const bend = isSmooth ? (size + carry.newerSize) / (carry.olderSize + carry.newerSize) : 0
  return newer.map((rate, k) => size * (rate + bend * (rate - older[k])))
}

/** Whether the displacements of one change differ from those of another by less than half of the latter. */
export function isNear({ plan }: System, change: Float64Array, other: Float64Array): boolean {
  let difference = 0
  let size = 0
  for (let k = 0; k < plan.unknowns.displacementCount; k++) {
    difference = Math.max(difference, Math.abs(change[k] - other[k]))
    size = Math.max(size, Math.abs(other[k]))
  }
  return difference < KINK * size
}

/** At a corner of the path. */
export function forgetTrail({ position: { carry } }: Path): void {
  carry.olderSize = carry.newerSize = 0
}
