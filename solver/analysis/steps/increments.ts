import type { IncrementRule } from '../../model/schema/steps'

/** Fractions closer than this are the same. */
const SAME = 1e-12
const EASY_ITERATIONS = 6
const HARD_ITERATIONS = 12

/** Chooses where in a step, from 0 to 1, each increment ends. */
export class Increments {
  /** `stops` are fractions that no automatic increment steps over. `size` is that of the next increment. */
  constructor(
    private readonly rule: IncrementRule,
    private readonly stops: number[],
    private size: number = rule.type === 'fixed' ? 1 / rule.count : Math.min(rule.initial, rule.maximum),
  ) {}

  /** Since the last increment that converged. */
  private cuts = 0
  /** Cuts that growth has not yet made up for. */
  private setbacks = 0

  /** Failed tries take turns between the trail and the tangent. */
  get trustsTrail(): boolean {
    return this.cuts === 0 || this.cuts % 2 === 1
  }

  get isStruggling(): boolean {
    return this.setbacks >= 2
  }

  get isAdaptive(): boolean {
    return this.rule.type === 'automatic'
  }

  /** Whether the next increment is likely to load the model as the last did. A failed try says that it may not. */
  isOnward(from: number): boolean {
    return this.isAdaptive && this.cuts === 0 && !this.isAtCorner(from)
  }

  isAtCorner(fraction: number): boolean {
    return fraction === 0 || this.stops.some((at) => Math.abs(at - fraction) <= SAME)
  }

  next(from: number): number {
    if (this.rule.type === 'fixed') return (Math.round(from * this.rule.count) + 1) / this.rule.count
    const stop = this.stops.reduce((first, at) => (at > from + SAME && at < first - SAME ? at : first), 1)
    const left = stop - from
    if (left <= this.size + SAME) return stop
    // Two equal increments are better than a full one and a sliver.
    return from + (left < 1.25 * this.size ? left / 2 : this.size)
  }

  /** Returns the size of the next increment. */
  converged(iterations: number, mostGrowth: number): number {
    if (this.rule.type === 'fixed') return this.size
    const factor = iterations > HARD_ITERATIONS ? 0.7 : iterations <= EASY_ITERATIONS && this.cuts === 0 ? 1.5 : 1
    this.cuts = 0
    if (factor > 1) this.setbacks = Math.max(this.setbacks - 0.5, 0)
    return (this.size = Math.min(
      Math.max(this.size * Math.min(factor, mostGrowth), this.rule.minimum),
      this.rule.maximum,
    ))
  }

  canCut(failedSize: number): boolean {
    return (
      this.rule.type === 'automatic' && failedSize > this.rule.minimum * (1 + 1e-6) && this.size > this.rule.minimum
    )
  }

  cut(size: number): void {
    this.size = Math.max(size, this.rule.type === 'automatic' ? this.rule.minimum : 0)
    this.cuts++
    this.setbacks++
  }
}
