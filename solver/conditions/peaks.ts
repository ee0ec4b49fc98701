// Where a load turns back within a step. An increment that steps over such a peak leaves it out of the model's history.
import type { Curve, TimedStep } from './timeline'

export interface Peak {
  /** Of the step. */
  readonly fraction: number
  /** How far the curve's peak lies outside the values at two other fractions, relative to its range in the step. */
  overshoot(from: number, to: number): number
}

/** An expression is sampled at this many intervals of a step. */
const SAMPLES = 4096
/** Relative to the range: a smaller ripple is no peak. */
const RIPPLE = 0.01
/** Round-off hides the top of a smooth peak within about 1e-8 of its width. */
const DIGITS = 1e7

function summitBetween(height: (fraction: number) => number, low: number, high: number): number {
  while (high - low > 0.01 / DIGITS) {
    const third = (high - low) / 3
    if (height(low + third) < height(high - third)) low += third
    else high -= third
  }
  return Math.round(low * DIGITS) / DIGITS
}

export function peaksOf({ at, corners }: Curve, { start, duration }: TimedStep): Peak[] {
  const valueAt = (fraction: number): number => at(start + fraction * duration)
  const isTable = corners.length > 0
  const fractions = isTable
    ? [0, ...corners.map((time) => (time - start) / duration).filter((inside) => inside > 0 && inside < 1), 1]
    : Array.from({ length: SAMPLES + 1 }, (_, k) => k / SAMPLES)
  const values = fractions.map(valueAt)
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)))
  const range = most - least
  if (!(range > 1e-9 * Math.max(-least, most))) return []

  function peakAt(k: number, sign: number): Peak {
    const height = (fraction: number): number => sign * valueAt(fraction)
    const summit = isTable ? fractions[k] : summitBetween(height, fractions[k - 1], fractions[k + 1])
    // The search may slip off the edge of a jump.
    const fraction = height(summit) > height(fractions[k]) ? summit : fractions[k]
    return { fraction, overshoot: (from, to) => (height(fraction) - Math.max(height(from), height(to))) / range }
  }

  const peaks: Peak[] = []
  for (let k = 1, sign = 0, extreme = 0; k < values.length; k++) {
    const change = values[k] - values[extreme]
    if (sign * change > 0) extreme = k
    else if (Math.abs(change) > RIPPLE * range) {
      if (sign) peaks.push(peakAt(extreme, sign))
      sign = Math.sign(change)
      extreme = k
    }
  }
  return peaks
}
