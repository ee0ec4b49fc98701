import { peaksOf, type Peak } from '../conditions/peaks'
import { isFatigueStep, isQuasiStatic, riseOf, timeAt, type Stage, type TimedStep } from '../conditions/timeline'
import { GEL, TISSUE } from '../elements/unknowns'
import type { Problem } from '../problems'
import type { Peaks } from './convergence'
import { AnalysisFailure } from './diagnosis'
import { eternityOf, initialValues } from './diffusion-checks'
import type { Plan } from './prepare'
import type { Findings } from './run-events'
import { describeConflict } from './step-checks'
import type { System, Target } from './system'

/** Where a run stands. With the arrays of a `Checkpoint`, it is all that a run needs to go on. */
export interface Position {
  step: number
  /** Of the step, from 0 to 1. */
  fraction: number
  loadFactor: number
  /** See `Stage`. */
  reached: number[]
  /** What the step carries from one increment to the next, such as their size. */
  carry: Record<string, number>
  increments: number
  iterations: number
  frames: number
  peaks: Peaks
  /** How many negative stiffnesses the last converged state has. */
  unstableModes: number
  dampingWork: number
  /** Each kind of warning is given once. */
  warnings: Record<string, Problem>
  findings: Findings
}

export interface Checkpoint {
  position: Position
  arrays: Float64Array[]
}

/** Of a step: no increment is spent on less. */
const SLIVER = 1e-6

/** The state that a run carries from increment to increment, and what its conditions ask at each point. */
export class Path {
  position: Position = {
    step: 0,
    fraction: 0,
    loadFactor: 0,
    reached: [],
    carry: {},
    increments: 0,
    iterations: 0,
    frames: 0,
    peaks: { forces: [], values: [] },
    unstableModes: 0,
    dampingWork: 0,
    warnings: {},
    findings: {},
  }
  /** The values at the start of the step. */
  readonly found: Float64Array
  /** These three are empty if no step is dynamic. */
  readonly velocity: Float64Array
  readonly acceleration: Float64Array
  readonly dampingForces: Float64Array
  /** The change of the values along the path, per load factor. Empty if no step is by arc length. */
  readonly heading: Float64Array
  /** The rates of the values in the last two increments. Empty if nothing is extrapolated. */
  readonly trail: Float64Array[]
  /** The strain at the start of a fatigue step, at the points and in the cells. Empty if there is no such step. */
  readonly cycleStart: Float64Array[]
  /** Of excitable tissue: when each node was last activated, and its potential in the last frame. */
  readonly activation: Float64Array
  readonly lastPotentials: Float64Array
  private readonly eternity: number
  /** Forces that fade over this step, such as the reactions of supports that ended with the last. */
  private readonly released: Float64Array
  private readonly plan: Plan

  constructor(private readonly system: System) {
    const plan = (this.plan = system.plan)
    const vector = (neededBy?: TimedStep['type']): Float64Array =>
      new Float64Array(!neededBy || plan.steps.some(({ type }) => type === neededBy) ? system.values.length : 0)
    this.found = vector()
    this.released = vector()
    this.velocity = vector('dynamic')
    this.acceleration = vector('dynamic')
    this.dampingForces = vector('dynamic')
    this.heading = vector('arc-length')
    const isLinear = !system.isRough && plan.terms.every(({ linear }) => linear)
    const extrapolates = !isLinear && plan.model.settings.solver.predictor === 'extrapolation'
    const diffuses = plan.groups.some(({ material }) => material.law.medium)
    const isFollowed = diffuses || (extrapolates && plan.steps.some(isQuasiStatic))
    this.trail = [0, 1].map(() => (isFollowed ? vector() : new Float64Array(0)))
    for (const [unknown, value] of initialValues(plan)) system.values[unknown] = this.found[unknown] = value
    this.lastPotentials = plan.unknowns.within(TISSUE, system.values)?.slice() ?? new Float64Array(0)
    this.activation = this.lastPotentials.map(() => NaN)
    this.eternity = eternityOf(plan)
    const { nodeIds, elementIds } = plan.resultMesh
    this.cycleStart = plan.steps.some(isFatigueStep)
      ? [nodeIds, elementIds].map(({ length }) => new Float64Array(6 * length))
      : []
  }

  get step(): TimedStep {
    return this.plan.steps[this.position.step]
  }

  get time(): number {
    return timeAt(this.step, this.position.fraction)
  }

  /** Of the conditions that act in the step, with the name of one that has it. */
  get loadPeaks(): (Peak & { name: string })[] {
    const { step } = this
    const active = step.duration > 0 ? this.plan.conditions.filter(({ drive }) => drive.isActive(step)) : []
    const curves = new Map(active.flatMap(({ name, drive }) => drive.curves.map((curve) => [curve, name] as const)))
    return [...curves].flatMap(([curve, name]) => peaksOf(curve, step).map((peak) => ({ ...peak, name })))
  }

  /** Fractions of the step at which an amplitude has a corner, or a load has a peak. */
  get stops(): number[] {
    const { step } = this
    const corners = new Set(this.plan.conditions.flatMap(({ drive }) => (drive.isActive(step) ? drive.corners : [])))
    const stops = [...[...corners].map((time) => (time - step.start) / step.duration), riseOf(step)]
    for (const { fraction } of this.loadPeaks)
      if (stops.every((stop) => Math.abs(stop - fraction) > SLIVER)) stops.push(fraction)
    return stops
  }

  /** Moves on from a finished step, whose forces the system still holds. */
  enterNextStep(): void {
    const { constraints: ending, values, forces } = this.system
    const { position } = this
    const coming = this.plan.constraints[position.step + 1]
    this.found.set(values)
    this.released.set(
      ending.reactions(forces, (row) => ending !== coming && !coming.elimination.implies(ending.rows[row])),
    )
    // What a bath or a clamp of potential supplied ends with it.
    for (const field of [GEL, TISSUE]) this.plan.unknowns.within(field, this.released)?.fill(0)
    this.system.contacts.addEndingForces(this.plan.steps[position.step + 1], values, this.released)
    position.reached[position.step++] = position.loadFactor
    Object.assign(position, { fraction: 0, loadFactor: 0, carry: {} })
    // A step without inertia starts, and stays, at rest.
    if (isQuasiStatic(this.step) || this.step.type === 'arc-length') this.velocity.fill(0)
  }

  /** Balances the state at the start of a step, by forces that fade over it. */
  async releaseImbalance(): Promise<void> {
    const { system } = this
    const sides = system.constraints.leftSides(system.values)
    // Unlike the forces, the linear system holds the imbalance of the elements' own unknowns too.
    const { faults } = await system.linearize({ ...this.targetAt(this.stageAt(0)), sides })
    const { equations, rightHandSide } = system.linear
    if (!faults.length) rightHandSide.forEach((force, k) => (this.released[equations.unknownOf[k]] -= force))
  }

  stageAt(fraction: number, loadFactor?: number): Stage {
    const { step } = this
    loadFactor ??= this.loadFactorAt(fraction)
    return { step, fraction, loadFactor, reached: this.position.reached }
  }

  private loadFactorAt(fraction: number): number {
    const { step } = this
    const rise = riseOf(step)
    // A gel does most of its swelling at the wet end of a change of potential, which may be either.
    const ease = (x: number): number => (this.plan.unknowns.find(GEL) ? x ** 4 / (x ** 4 + (1 - x) ** 4) : x)
    if (step.type === 'equilibrium') return ease(fraction)
    if (fraction < rise) return ease(fraction / rise)
    return 'loading' in step && step.loading === 'sudden' ? 1 : fraction
  }

  /** The right sides of the constraints. */
  sidesAt(stage: Stage): Float64Array {
    const { constraints } = this.system
    const sides = constraints.rightSides(stage, this.found)
    const undefinedRow = sides.findIndex((value) => !Number.isFinite(value))
    if (undefinedRow >= 0) {
      const cause = `the value of "${constraints.sources[undefinedRow].name}" is not a finite number`
      throw new AnalysisFailure({ cause, remedy: 'Check its expression and its amplitude.' })
    }
    for (const conflict of constraints.conflicts(sides)) {
      const { message, nodes } = describeConflict(this.plan, conflict)
      throw new AnalysisFailure({ cause: message, remedy: 'Take those nodes out of one of the two selections.', nodes })
    }
    return sides
  }

  targetAt(stage: Stage): Target {
    const { released } = this
    const levels = this.plan.conditions.map(({ drive }) => drive.levelAt(stage))
    const time = timeAt(stage.step, stage.fraction)
    const instant = {
      time,
      timeStep:
        stage.step.type === 'equilibrium'
          ? this.eternity
          : stage.step.type === 'arc-length'
            ? 0
            : (stage.fraction - this.position.fraction) * stage.step.duration,
      factors: levels.map(({ factor }) => factor),
      clocks: levels.map(({ clock }) => clock),
    }
    const extraForces = released.some(Boolean) ? released.map((force) => force * (1 - stage.loadFactor)) : undefined
    return { stage, instant, sides: this.sidesAt(stage), extraForces }
  }

  /** Before the first step: the supports hold, and nothing else acts. */
  unloadedTarget(): Target {
    const idle = this.plan.conditions.map(() => 0)
    const sides = this.system.constraints.leftSides(this.found)
    return { stage: this.stageAt(0, 0), instant: { time: 0, timeStep: 0, factors: idle, clocks: idle }, sides }
  }

  checkpoint(): Checkpoint {
    return { position: structuredClone(this.position), arrays: this.arrays.map((array) => array.slice()) }
  }

  restore({ position, arrays }: Checkpoint): void {
    this.position = structuredClone(position)
    this.arrays.forEach((array, k) => array.set(arrays[k] ?? []))
  }

  private get arrays(): Float64Array[] {
    const { system, found, released, velocity, acceleration, dampingForces, heading } = this
    const histories = this.plan.terms.flatMap(({ history }) => (history ? [history.committed] : []))
    return [
      system.values,
      system.forces,
      found,
      released,
      velocity,
      acceleration,
      dampingForces,
      heading,
      ...this.trail,
      ...this.cycleStart,
      this.activation,
      this.lastPotentials,
      ...histories,
      ...Array.from(system.contacts.all.values(), ({ state }) => state),
      ...Array.from(system.contacts.all.values(), ({ gaps }) => gaps),
    ]
  }
}
