/** Relative to the stiffness of the softer side's cells. */
const FIRST = 0.25
const IMPACT = 50
const STIFFEST = 2000
const SOFTEST = 1e-3

/**
 * Pressure per penetration: as soft as the allowed penetration lets it be, because a slender body needs forces far
 * below what its cells could bear, and a stiffer penalty only throws it about. There is one for a whole surface, so
 * that a uniform pressure gives a uniform penetration.
 */
export class Penalty {
  value: number

  /** A `given` penalty is never changed. */
  constructor(
    private readonly cellStiffness: number,
    private readonly given?: number,
  ) {
    this.value = given ?? FIRST * cellStiffness
  }

  get isStiffest(): boolean {
    return this.given === undefined && this.value === STIFFEST * this.cellStiffness
  }

  /** Zero starts afresh. */
  restore(value: number): void {
    this.value = this.given ?? (value || FIRST * this.cellStiffness)
  }

  /** Before an impact, during which it could not stiffen without making energy. */
  brace(): void {
    this.value = this.given ?? Math.max(this.value, IMPACT * this.cellStiffness)
  }

  /** `excess` is the penetration over that which is allowed. */
  stiffen(excess: number): void {
    this.value = Math.min(this.value * 2.5 * excess, STIFFEST * this.cellStiffness)
  }

  /** The penalty for the next increment. */
  eased(excess: number): number {
    if (excess === 0 || excess > 0.1 || this.isStiffest) return this.value
    return Math.max(this.value * Math.max(3 * excess, 0.2), SOFTEST * this.cellStiffness)
  }
}
