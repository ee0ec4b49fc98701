import type { TimedStep } from '../../conditions/timeline'
import { extentOf } from '../../mesh/mesh'
import { brief } from '../../problems'
import { AnalysisFailure, diagnose, type Diagnosis } from '../diagnosis'
import type { Setback } from '../newton'
import type { Run } from '../run'
import { reportBifurcation, unstableModes } from '../stability'
import type { Target } from '../system'
import { Arc, type Stride } from './arc'

type ArcLengthStep = Extract<TimedStep, { type: 'arc-length' }>

/** How far the path may turn in one increment, in radians. */
const MOST_TURN = 0.35
const SHORTEST = 1e-6
/** An increment that passes a peak of the load is repeated until one of its ends has the peak's load to within this. */
const NEAR_PEAK = 1e-5
/** A probe starts at its goal if it is off by less than this share of its change in the first increment. */
const AT_GOAL = 1e-6
/** Motion under this share of the model's size is round-off, as in a dielectric that is held all round. */
const STILL = 1e-14
/** By this factor the first increment may move farther than the tangent at either of its ends would. */
const SOFTER = 1.2

/** An increment that has converged, with the path's tangent at its end. */
interface Trial {
  target: Target
  iterations: number
  stride: Stride
  heading: Float64Array
  unstable?: number
}

/** `carry` holds the scales, the next arc `size`, the `sense` in which the load is going, and the increments `taken`. */
class ArcLength {
  private readonly carry: Record<string, number>
  private readonly arc: Arc

  constructor(
    private readonly run: Run,
    private readonly step: ArcLengthStep,
  ) {
    this.carry = run.path.position.carry
    this.carry.taken ??= 0
    this.arc = new Arc(run, { motion: this.carry.motionScale ?? 1, load: this.carry.loadScale ?? 1 })
  }

  async follow(): Promise<void> {
    const { run, step, carry } = this
    if (carry.taken === 0) {
      const atStart = run.system.plan.probes.atStartOfStep(run.probes, run.path.time)
      carry.startValue = step.until ? atStart[step.until.probe] : 0
      await this.start()
    }
    while (!this.hasArrived()) {
      if (carry.taken >= step.maxIncrements) {
        const goal = step.until
          ? `"${step.until.probe}" is ${brief(run.probes[step.until.probe])}`
          : `the load factor is ${brief(run.path.position.loadFactor)}`
        throw new AnalysisFailure({
          cause: `after ${carry.taken} increments ${goal}, short of the end`,
          remedy: 'Allow more increments, or end the step at a value that the path reaches.',
        })
      }
      await this.advance()
    }
  }

  /** A probe that starts at its goal, or without a value as a capacitance does, has its way measured from later on. */
  private hasArrived(): boolean {
    const { run, step, carry } = this
    if (step.until) {
      const value = run.probes[step.until.probe]
      const [way, covered] = [step.until.reaches, value].map((end) => Math.abs(end - carry.startValue))
      const startsAtGoal = way === 0 || (carry.taken === 1 && way < AT_GOAL * covered)
      if (!Number.isFinite(carry.startValue) || startsAtGoal) carry.startValue = value
    }
    return this.progress >= 1
  }

  private get progress(): number {
    const { until } = this.step
    if (!until) return this.run.path.position.loadFactor
    return (this.run.probes[until.probe] - this.carry.startValue) / (until.reaches - this.carry.startValue) || 0
  }

  /** The first increment is under load control, and sets the scales. It is cut until it is sure to have passed no limit. */
  private async start(): Promise<void> {
    const { arc, carry, step } = this
    const extent = extentOf(this.run.system.plan.mesh)
    let startingRate: number | undefined
    for (let load = step.initial; ; load /= 4) {
      const trial = await this.attempt(load)
      const motion = 'cause' in trial ? NaN : arc.motionOf(trial.stride.values)
      const isStill = load === step.initial && motion < STILL * extent
      const ratio = 'cause' in trial || isStill ? 1 : (arc.motionOf(trial.heading) * load) / motion
      const losesStability = !('cause' in trial) && trial.unstable! > this.run.path.position.unstableModes
      // An increment that is softer than both of its ends may have snapped through.
      const endsStiffer = !('cause' in trial) && ratio < 1 / SOFTER
      if (endsStiffer && startingRate === undefined) {
        this.retreat(trial, false, 'to compare with the stiffness at the start')
        startingRate = await this.startingRate()
        load *= 4
        continue
      }
      const hasSnapped = endsStiffer && motion > SOFTER * load * startingRate!
      // A flat membrane moves as the cube root of its pressure, a dielectric as the square of its voltage.
      if (!('cause' in trial) && ((ratio > 0.2 && ratio < 3 && !losesStability && !hasSnapped) || load < SHORTEST)) {
        const unit = Math.min(load / step.initial, 1)
        Object.assign(arc.scales, { load: unit, motion: isStill ? 1e6 * STILL * extent : motion / step.initial || 1 })
        Object.assign(carry, { size: Math.min(step.initial, step.maximum), sense: 1 })
        return this.accept(trial)
      }
      this.retreat(trial, load < SHORTEST, 'the first increment is too large')
    }
  }

  /** The motion per load factor before any load, which has no bound in a slack body. */
  private async startingRate(): Promise<number> {
    const heading = await this.arc.heading(this.arc.targetAt(0, 0), async () => {})
    return 'cause' in heading ? Infinity : this.arc.motionOf(heading)
  }

  private async advance(): Promise<void> {
    const { arc, carry, step, run } = this
    const { heading, position } = run.path
    const tangent = this.unit({ load: carry.sense, values: heading.map((entry) => carry.sense * entry) })
    for (let size = carry.size, repeats = 0; ;) {
      let trial = await this.attempt(position.loadFactor + size * tangent.load, tangent, size)
      if ('cause' in trial) {
        this.retreat(trial, size < SHORTEST)
        // Right on the peak the matrix is singular; the longer increment has already got past it.
        if (repeats > 0 && repeats < Infinity) [size, repeats] = [carry.size, Infinity]
        else carry.size = size /= 3
        continue
      }
      const forward = this.unit({ load: 1, values: trial.heading })
      const sense = Math.sign(arc.dot(forward, trial.stride))
      const turn = Math.acos(Math.min(sense * arc.dot(forward, tangent), size / arc.length(trial.stride), 1))
      // A corner, as at first yield or first contact, does not get smoother with shorter increments.
      if (turn > MOST_TURN && size > 1e-3 * step.maximum) {
        this.retreat(trial, false, 'the path turns too sharply')
        carry.size = size /= 2
        continue
      }
      const peakAt =
        sense === carry.sense ? undefined : Math.abs(tangent.load) / (Math.abs(tangent.load) + forward.load)
      const missed =
        peakAt === undefined ? 0 : (size / 2) * Math.min(peakAt * Math.abs(tangent.load), (1 - peakAt) * forward.load)
      if (missed > NEAR_PEAK * Math.abs(position.loadFactor) && repeats++ < 4) {
        this.retreat(trial, false, 'to land on the peak of the load')
        size *= peakAt!
        continue
      }
      // The full load then comes before any peak that the increment has passed.
      const lands = !step.until && trial.target.stage.loadFactor > 1
      if (lands) {
        trial = await this.land(trial)
        if ('cause' in trial) {
          this.retreat(trial, size < SHORTEST)
          carry.size = size /= 3
          continue
        }
      }

      const isLimit = !lands && peakAt !== undefined && position.unstableModes === 0 && carry.sense > 0
      if (isLimit && peakAt < 0.5) this.markLimit()
      if (peakAt === undefined && trial.unstable! > position.unstableModes) reportBifurcation(run)
      const growth = Math.min(trial.iterations > 8 ? 0.7 : 1.5, (0.5 * MOST_TURN) / turn)
      Object.assign(carry, { sense, size: Math.min(carry.size * Math.max(growth, 0.7), step.maximum) })
      await this.accept(trial)
      if (isLimit && peakAt >= 0.5) this.markLimit()
      return
    }
  }

  /** Repeats under load control an increment that has gone past the full load. */
  private land({ stride }: Trial): Promise<Trial | Setback> {
    const { system, path } = this.run
    stride.values.forEach((entry, k) => (system.values[k] -= entry))
    return this.attempt(1, {
      ...stride,
      values: stride.values.map((entry) => (entry * (1 - path.position.loadFactor)) / stride.load),
    })
  }

  /** With a `size`, along the unit `direction`. Without, to the load factor, from the guess `direction`. A setback undoes itself. */
  private async attempt(loadFactor: number, direction?: Stride, size?: number): Promise<Trial | Setback> {
    const { run, arc } = this
    const { system, path } = run
    const start = { load: path.position.loadFactor, values: system.values.slice() }
    const guess = direction?.values.map((entry) => (size ?? 1) * entry)
    let target = arc.targetAt((this.carry.taken + 1) / this.step.maxIncrements, loadFactor)
    const corrector = size === undefined ? undefined : arc.corrector(start, direction!, size, (next) => (target = next))
    const { iterations, setback } = await run.equilibrate(target, { impatient: true, corrector }, guess)
    let unstable: number | undefined
    const heading =
      setback ?? (await arc.heading(target, async () => void (unstable = await unstableModes(system, target))))
    if ('cause' in heading) {
      system.values.set(start.values)
      return heading
    }
    const stride = {
      load: target.stage.loadFactor - start.load,
      values: system.values.map((value, k) => value - start.values[k]),
    }
    return { target, iterations, stride, heading, unstable }
  }

  /** Goes back to the last converged state, or ends the run. */
  private retreat(trial: Trial | Setback, isLast: boolean, objection = ''): void {
    const { system, path } = this.run
    const diagnosis: Diagnosis | undefined = 'cause' in trial ? diagnose(system, trial) : undefined
    if (diagnosis && isLast)
      throw new AnalysisFailure({
        ...diagnosis,
        remedy: diagnosis.elements ? diagnosis.remedy : 'End the step earlier, or go on with a dynamic step.',
      })
    if (!('cause' in trial)) trial.stride.values.forEach((entry, k) => (system.values[k] -= entry))
    this.run.tell({ type: 'cutback', step: path.step.name, time: path.time, reason: diagnosis?.cause ?? objection })
  }

  private async accept({ target, iterations, heading, unstable }: Trial): Promise<void> {
    const { run, arc, carry } = this
    const { position, found } = run.path
    run.path.heading.set(heading)
    position.unstableModes = unstable ?? position.unstableModes
    // Against the longest way so far, so that the increments keep pace with a path of any size.
    carry.motionScale = arc.scales.motion = Math.max(
      arc.scales.motion,
      arc.motionOf(run.system.values.map((value, k) => value - found[k])),
    )
    carry.loadScale = arc.scales.load = Math.max(arc.scales.load, Math.abs(target.stage.loadFactor))
    carry.taken++
    await run.accept(target, iterations, { stepProgress: Math.min(Math.max(this.progress, 0), 1) })
  }

  private markLimit(): void {
    const { dielectric } = this.run
    this.run.markInstability(dielectric?.isDrivenBy('voltage') && dielectric.isPurelyElectric ? 'pull-in' : 'limit')
  }

  private unit(stride: Stride): Stride {
    const length = this.arc.length(stride)
    return { load: stride.load / length, values: stride.values.map((entry) => entry / length) }
  }
}

export function runArcLengthStep(run: Run, step: ArcLengthStep): Promise<void> {
  return new ArcLength(run, step).follow()
}
