import type { Step } from '../model/schema/steps'

type Rule = Step['increments']

/** Fractions closer than this are the same. */
const SAME = 1e-9
const EASY_ITERATIONS = 6
const HARD_ITERATIONS = 12

/** Chooses where in a step, from 0 to 1, each increment ends. */
export class Increments {
  /** `stops` are fractions that no automatic increment steps over. `size` is that of the next increment. */
  constructor(
    private readonly rule: Rule,
    private readonly stops: number[],
    public size: number = rule.type === 'fixed' ? 1 / rule.count : Math.min(rule.initial, rule.maximum),
  ) {}

  private wasCut = false

  get isAdaptive(): boolean {
    return this.rule.type === 'automatic'
  }

  next(from: number): number {
    if (this.rule.type === 'fixed') return (Math.round(from * this.rule.count) + 1) / this.rule.count
    const stop = this.stops.reduce((first, at) => (at > from + SAME && at < first - SAME ? at : first), 1)
    const left = stop - from
    if (left <= this.size + SAME) return stop
    // Two equal increments are better than a full one and a sliver.
    return from + (left < 1.25 * this.size ? left / 2 : this.size)
  }

  converged(iterations: number): void {
    if (this.rule.type === 'fixed') return
    const factor = iterations > HARD_ITERATIONS ? 0.7 : iterations <= EASY_ITERATIONS && !this.wasCut ? 1.5 : 1
    this.size = Math.min(Math.max(this.size * factor, this.rule.minimum), this.rule.maximum)
    this.wasCut = false
  }

  /** Returns false if no smaller increment is allowed. */
  cut(failedSize: number): boolean {
    if (this.rule.type === 'fixed' || failedSize <= this.rule.minimum * (1 + 1e-6)) return false
    this.size = Math.max(failedSize / 3, this.rule.minimum)
    this.wasCut = true
    return true
  }
}
