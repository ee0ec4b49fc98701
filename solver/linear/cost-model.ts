// Costs count operations of the double-precision matrix kernel. Clocks would make results differ from run to run.
import type { FactorFormat } from './factorization/front-layout'
import type { FactorSize } from './ordering/assembly-tree'

export interface ProblemSize extends FactorSize {
  readonly equations: number
  readonly matrixEntries: number
  readonly hasBlas?: boolean
}

/** The price of a factorization, with its scaling and its test of regularity, in GMRES iterations. */
export function factorPrice(size: ProblemSize, { single, lu }: FactorFormat): number {
  const iteration = (single ? 11 : 20) * size.entries + 30 * size.matrixEntries + 1000 * size.equations
  const elimination = ((single ? 0.5 : 1) * (size.hasBlas ? 0.4 : 1) * size.flops + 100 * size.entries) * (lu ? 2 : 1)
  return (elimination + 100 * size.matrixEntries) / iteration + 1
}

/** Decides when a factor has grown too old to be worth keeping. */
export class FactorAccount {
  private spent: number
  private digits = 0
  private latestRate = 0

  constructor(readonly price: number) {
    this.spent = price
  }

  /** Enters a solve that took `iterations` to reach the relative `residual`. */
  record(iterations: number, residual: number): void {
    if (iterations === 0) return
    const gained = digitsOf(residual)
    this.spent += iterations
    this.digits += gained
    this.latestRate = iterations / gained
  }

  /**
   * The average cost of a digit, the factorization included, falls for as long as the latest digits cost less than
   * that average. A single solve must also be cheaper than a new factor.
   */
  isWorthKeeping(tolerance: number): boolean {
    return this.latestRate * this.digits <= this.spent && this.latestRate * digitsOf(tolerance) <= this.price + 1
  }
}

function digitsOf(residual: number): number {
  return Math.min(Math.max(-Math.log10(residual), 1), 16)
}
