import type { ConstraintRow } from './condition'

/** A sum over free unknowns (keys from 0) and over the right sides of rows (row `r` has the key `~r`). */
export type Combination = Map<number, number>

/** A row that adds less than this, relative to its largest weight, repeats the others: within 0.006° for directions. */
const REPEATED = 1e-4
const ROUND_OFF = 1e-14

function addTo(target: Combination, source: Iterable<[number, number]>, factor: number): void {
  for (const [key, weight] of source) {
    const sum = (target.get(key) ?? 0) + factor * weight
    if (Math.abs(sum) > ROUND_OFF * Math.abs(factor * weight)) target.set(key, sum)
    else target.delete(key)
  }
}

/** Solves linear constraints for some of their unknowns, by Gauss–Jordan elimination with the largest pivot of each row. */
export class Elimination {
  readonly dependents = new Map<number, Combination>()
  /** For each row that repeats others: the combination of right sides that vanishes unless they conflict. */
  readonly repeats = new Map<number, Combination>()
  /** For each free unknown, the dependent ones that use it. */
  private readonly users = new Map<number, number[]>()

  constructor(rows: readonly ConstraintRow[]) {
    rows.forEach((row, index) => this.add(row, index))
  }

  /** Whether the rows so far already settle this one's left side. */
  implies(row: ConstraintRow): boolean {
    return this.pivotOf(row, this.reduce(row)) < 0
  }

  private reduce({ unknowns, weights }: ConstraintRow): Combination {
    const reduced: Combination = new Map()
    unknowns.forEach((unknown, k) => addTo(reduced, this.dependents.get(unknown) ?? [[unknown, 1]], weights[k]))
    return reduced
  }

  private pivotOf({ weights }: ConstraintRow, reduced: Combination): number {
    let largest = REPEATED * weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0)
    let pivot = -1
    for (const [key, weight] of reduced) {
      // The first of equals, so that a row can name the unknown that it wants eliminated.
      if (key >= 0 && Math.abs(weight) > largest * (1 + 1e-9)) [pivot, largest] = [key, Math.abs(weight)]
    }
    return pivot
  }

  private add(row: ConstraintRow, index: number): void {
    const reduced = this.reduce(row).set(~index, -1)
    const pivot = this.pivotOf(row, reduced)
    if (pivot < 0) {
      this.repeats.set(index, new Map([...reduced].filter(([key]) => key < 0)))
      return
    }
    const solved: Combination = new Map()
    addTo(solved, reduced, -1 / reduced.get(pivot)!)
    solved.delete(pivot)
    const changed = [pivot]
    this.dependents.set(pivot, solved)
    for (const user of this.users.get(pivot) ?? []) {
      const combination = this.dependents.get(user)!
      const weight = combination.get(pivot)
      if (weight === undefined) continue
      combination.delete(pivot)
      addTo(combination, solved, weight)
      changed.push(user)
    }
    this.users.delete(pivot)
    for (const key of solved.keys()) {
      if (key < 0) continue
      const users = this.users.get(key) ?? []
      for (const user of changed) users.push(user)
      this.users.set(key, users)
    }
  }
}
