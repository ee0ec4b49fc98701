import { largestMagnitude } from '../math/vector'
import type { AppliedCondition, ConstraintRow } from './condition'
import { Elimination } from './elimination'
import type { Stage, TimedStep } from './timeline'

export interface Conflict {
  conditions: [AppliedCondition, AppliedCondition]
  unknowns: number[]
}

/** Exactly zero where it is so but for round-off, or else two supports that agree would seem to conflict. */
function leftSide({ unknowns, weights }: ConstraintRow, values: Float64Array): number {
  let [sum, size] = [0, 0]
  for (let k = 0; k < unknowns.length; k++) {
    sum += weights[k] * values[unknowns[k]]
    size += Math.abs(values[unknowns[k]])
  }
  return Math.abs(sum) > 1e-12 * size ? sum : 0
}

/** The constraints that are active together. */
export class ConstraintSet {
  readonly rows: ConstraintRow[]
  /** The condition of each row. */
  readonly sources: AppliedCondition[]
  readonly elimination: Elimination

  constructor(readonly conditions: readonly AppliedCondition[]) {
    this.rows = conditions.flatMap(({ constraints }) => constraints!.rows)
    this.sources = conditions.flatMap((condition) => condition.constraints!.rows.map(() => condition))
    this.elimination = new Elimination(this.rows)
  }

  /** `found` holds the unknowns at the start of the step, from where a new support ramps. */
  rightSides(stage: Stage, found: Float64Array): Float64Array {
    const sides = new Float64Array(this.rows.length)
    let next = 0
    for (const { constraints, drive } of this.conditions) {
      const level = drive.levelAt(stage)
      const { factor, clock, carried } = level.isLeft ? { ...level, factor: 0, carried: 1 } : level
      for (const value of constraints!.valuesAt(clock)) {
        sides[next] = factor * value + (carried && carried * leftSide(this.rows[next], found))
        next++
      }
    }
    return sides
  }

  /** The right sides that these values meet. */
  leftSides(values: Float64Array): Float64Array {
    return Float64Array.from(this.rows, (row) => leftSide(row, values))
  }

  /** The change of the dependent unknowns alone that makes the values meet the constraints. */
  defect(values: Float64Array, sides: Float64Array, change: Float64Array): void {
    change.fill(0)
    for (const [unknown, combination] of this.elimination.dependents) {
      let wanted = 0
      for (const [key, weight] of combination) wanted += weight * (key < 0 ? sides[~key] : values[key])
      change[unknown] = wanted - values[unknown]
    }
  }

  /** The force that each row exerts along its weights, from the out-of-balance forces on all unknowns. */
  multipliers(forces: Float64Array): Float64Array {
    const multipliers = new Float64Array(this.rows.length)
    for (const [unknown, combination] of this.elimination.dependents) {
      for (const [key, weight] of combination) if (key < 0) multipliers[~key] += weight * forces[unknown]
    }
    return multipliers
  }

  /** The forces of the chosen rows, by default those of the supports, on all unknowns. */
  reactions(
    forces: Float64Array,
    isChosen = (row: number): boolean => !this.sources[row].constraints!.isLink,
  ): Float64Array {
    const reactions = new Float64Array(forces.length)
    this.multipliers(forces).forEach((multiplier, row) => {
      const { unknowns, weights } = this.rows[row]
      if (isChosen(row)) unknowns.forEach((unknown, k) => (reactions[unknown] += multiplier * weights[k]))
    })
    return reactions
  }

  /** Pairs of conditions that ask different values of the same thing. */
  conflicts(sides: Float64Array): Conflict[] {
    const found = new Map<string, Conflict>()
    const sizes = new Map<AppliedCondition, number>()
    let next = 0
    for (const condition of this.conditions) {
      sizes.set(condition, largestMagnitude(sides.subarray(next, (next += condition.constraints!.rows.length))))
    }
    for (const [row, combination] of this.elimination.repeats) {
      let [mismatch, size, rival, rivalWeight] = [0, 0, row, 0]
      for (const [key, weight] of combination) {
        mismatch += weight * sides[~key]
        size = Math.max(size, sizes.get(this.sources[~key])!)
        if (~key !== row && Math.abs(weight) > rivalWeight) [rival, rivalWeight] = [~key, Math.abs(weight)]
      }
      if (Math.abs(mismatch) <= 1e-4 * size) continue
      const conditions: Conflict['conditions'] = [this.sources[rival], this.sources[row]]
      const key = conditions.map(({ index }) => index).join()
      if (!found.has(key)) found.set(key, { conditions, unknowns: [] })
      found.get(key)!.unknowns.push(this.rows[row].unknowns[0])
    }
    return [...found.values()]
  }
}

/** The set of each step. Steps in a row with the same supports share one, and with it their equations. */
export function constraintSets(conditions: readonly AppliedCondition[], steps: readonly TimedStep[]): ConstraintSet[] {
  let previous: ConstraintSet | undefined
  return steps.map((step) => {
    const active = conditions.filter(({ constraints, drive }) => constraints && drive.isActive(step))
    const isSame = previous?.conditions.length === active.length && previous.conditions.every((c, k) => c === active[k])
    return (previous = isSame ? previous! : new ConstraintSet(active))
  })
}
