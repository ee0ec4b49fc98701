import { timeAt, type TimedStep } from '../conditions/timeline'
import type { Peaks } from './convergence'
import { AnalysisFailure } from './diagnosis'
import type { Plan } from './prepare'
import { describeConflict } from './step-checks'
import type { System, Target } from './system'

/** Where a run stands. With the arrays of a `Checkpoint`, it is all that a run needs to go on. */
export interface Position {
  step: number
  /** Of the step, from 0 to 1. */
  fraction: number
  /** The size of the next increment, once the step has made one. */
  size?: number
  increments: number
  iterations: number
  peaks: Peaks
}

export interface Checkpoint {
  position: Position
  arrays: Float64Array[]
}

/** The state that a run carries from increment to increment, and what its conditions ask at each point. */
export class Path {
  position: Position = { step: 0, fraction: 0, increments: 0, iterations: 0, peaks: { forces: [], values: [] } }
  /** The values at the start of the step. */
  private readonly found: Float64Array
  /** The reactions of supports that ended with the last step, which fade over this one. */
  private readonly released: Float64Array
  private readonly plan: Plan

  constructor(private readonly system: System) {
    this.plan = system.plan
    this.found = new Float64Array(system.values.length)
    this.released = new Float64Array(system.values.length)
  }

  get step(): TimedStep {
    return this.plan.steps[this.position.step]
  }

  get time(): number {
    return timeAt(this.step, this.position.fraction)
  }

  get progress(): number {
    return (this.position.step + this.position.fraction) / this.plan.steps.length
  }

  /** Fractions of the step at which an amplitude has a corner. */
  get stops(): number[] {
    const { step } = this
    const corners = new Set(this.plan.conditions.flatMap(({ drive }) => (drive.isActive(step) ? drive.corners : [])))
    return [...corners].map((time) => (time - step.start) / step.duration)
  }

  /** Moves on from a finished step, whose forces the system still holds. */
  enterNextStep(): void {
    const { constraints: ending, values, forces } = this.system
    const coming = this.plan.constraints[this.position.step + 1]
    this.found.set(values)
    this.released.set(
      ending.reactions(forces, (row) => ending !== coming && !coming.elimination.implies(ending.rows[row])),
    )
    this.position = { ...this.position, step: this.position.step + 1, fraction: 0, size: undefined }
  }

  targetAt(fraction: number): Target {
    const { step, plan, released } = this
    const { constraints } = this.system
    const levels = plan.conditions.map(({ drive }) => drive.levelAt(step, fraction))
    const time = timeAt(step, fraction)
    const sides = constraints.rightSides(step, fraction, this.found)
    const undefinedRow = sides.findIndex((value) => !Number.isFinite(value))
    if (undefinedRow >= 0) {
      const cause = `the value of "${constraints.sources[undefinedRow].name}" is not a finite number`
      throw new AnalysisFailure({ cause, remedy: 'Check its expression and its amplitude.' })
    }
    for (const conflict of constraints.conflicts(sides)) {
      const { message, nodes } = describeConflict(plan, conflict)
      throw new AnalysisFailure({ cause: message, remedy: 'Take those nodes out of one of the two selections.', nodes })
    }
    const instant = {
      time,
      timeStep: time - this.time,
      factors: levels.map(({ factor }) => factor),
      clocks: levels.map(({ clock }) => clock),
    }
    const extraForces = released.some(Boolean) ? released.map((force) => force * (1 - fraction)) : undefined
    return { instant, sides, extraForces }
  }

  checkpoint(): Checkpoint {
    return { position: structuredClone(this.position), arrays: this.arrays.map((array) => array.slice()) }
  }

  restore({ position, arrays }: Checkpoint): void {
    this.position = structuredClone(position)
    this.arrays.forEach((array, k) => array.set(arrays[k]))
  }

  private get arrays(): Float64Array[] {
    const histories = this.plan.terms.flatMap(({ history }) => (history ? [history.committed] : []))
    return [this.system.values, this.system.forces, this.found, this.released, ...histories]
  }
}
