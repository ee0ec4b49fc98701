import { isFatigueStep, type TimedStep } from '../../conditions/timeline'
import { GEL } from '../../elements/unknowns'
import { largestMagnitude } from '../../math/vector'
import { brief } from '../../problems'
import type { Diagnosis } from '../diagnosis'
import type { Run } from '../run'
import { checksStability, reportBifurcation, unstableModes } from '../stability'
import type { Target } from '../system'
import { followIncrements, type Objection, type Stepper } from './follow'
import { edgeChanges } from './strain-change'

/** More strain than this in one increment may be a jump across an instability. */
const JUMP = 0.25
/** The share of a step within which a loss of stability is located. */
const LOCATED = 1e-3
/** A model that gives way this many times faster than it has on average is at a limit point. */
const RUNAWAY = 8

const TURNED = 'part of the model turned by more than a right angle in one increment'
const PULL_IN_REMEDY =
  'To go past pull-in, drive the electrode by its charge, or use an arc-length step or a dynamic step.'

class StaticStepper implements Stepper {
  private unstable?: number

  constructor(
    private readonly run: Run,
    private readonly isAdaptive: boolean,
  ) {}

  targetAt(fraction: number): Target {
    const { path } = this.run
    return path.targetAt(path.stageAt(fraction))
  }

  async review(target: Target, start: Float64Array, canCut: boolean): Promise<Objection | undefined> {
    const { run } = this
    const { system, path, dielectric } = run
    if (system.plan.model.settings.strain === 'small' && !dielectric) return this.reviewStability(target, canCut)
    const { strain, isReversed } = edgeChanges(system.plan.mesh, start, system.values)
    // A cell that is mirrored twice has a positive volume, so Newton's method can leap through inversion unnoticed.
    if (isReversed && canCut) return { reason: TURNED, size: 1 / 3 }
    if (isReversed && dielectric?.isDrivenBy('voltage') && !dielectric.isOnlyMechanical)
      return { reason: TURNED, size: 1 / 3, failure: { cause: TURNED, remedy: 'It may have passed through itself.' } }
    if (isReversed) run.warn('turned', `${TURNED}, and may have passed through itself; use more increments`)
    if (dielectric?.isDrivenBy('voltage')) {
      // The first increment of a sudden load is as large as the load makes it.
      const isSudden = path.position.fraction === 0 && target.stage.loadFactor !== target.stage.fraction
      const reason = 'the model jumped to a distant state'
      if (strain > JUMP && this.isAdaptive && !isSudden)
        return { reason, size: 1 / 3, failure: { cause: reason, remedy: PULL_IN_REMEDY } }
      if (strain > 2 * JUMP)
        run.warn(
          'jump',
          `after ${dielectric.volts(dielectric.voltage)} ${reason}, and may have passed pull-in; automatic increments under an even ramp would tell`,
        )
    }
    return this.reviewStability(target, canCut)
  }

  private async reviewStability(target: Target, canCut: boolean): Promise<Objection | undefined> {
    const { system, path } = this.run
    if (!checksStability(this.run)) return undefined
    await system.linearize(target)
    this.unstable = await unstableModes(system, target)
    const isFirstLoss = this.unstable && path.position.unstableModes === 0 && !('bifurcation' in path.position.warnings)
    const isLocated = !canCut || target.stage.fraction - path.position.fraction <= LOCATED
    return isFirstLoss && !isLocated ? { reason: 'to find where stability is lost', size: 1 / 3 } : undefined
  }

  accept: Stepper['accept'] = (target, { iterations }, start, plan) => {
    const { system, path } = this.run
    const { position } = path
    if (this.unstable !== undefined) {
      if (this.unstable > position.unstableModes) reportBifurcation(this.run)
      position.unstableModes = this.unstable
    }
    const moved = (from: Float64Array): number =>
      largestMagnitude(
        system.values.subarray(0, system.plan.unknowns.displacementCount).map((value, k) => value - from[k]),
      )
    const { fraction } = target.stage
    position.carry.runaway = (moved(start) / (fraction - position.fraction) / moved(path.found)) * fraction || 0
    plan(Infinity)
    return this.run.accept(target, iterations)
  }

  explain(diagnosis: Diagnosis): Diagnosis {
    const { run } = this
    const { dielectric, path } = run
    const isElectric = dielectric !== undefined && dielectric.isDrivenBy('voltage')
    if (!(path.position.carry.runaway > RUNAWAY && this.isAdaptive && path.step.type === 'static')) {
      const hint = ` If the dielectric has pulled in: ${PULL_IN_REMEDY[0].toLowerCase()}${PULL_IN_REMEDY.slice(1)}`
      return isElectric ? { ...diagnosis, remedy: diagnosis.remedy + hint } : diagnosis
    }
    const isPullIn = isElectric && !dielectric.isOnlyMechanical
    const { voltage, loadFactor } = run.markInstability(isPullIn ? 'pull-in' : 'limit')
    if (isPullIn) {
      return {
        cause: `the dielectric pulls in at ${dielectric.volts(voltage!)}: there is no equilibrium nearby at a higher voltage`,
        remedy: PULL_IN_REMEDY,
      }
    }
    return {
      ...diagnosis,
      cause: `the model gives way at ${brief(100 * loadFactor)} % of the step's loads, where ${diagnosis.cause}`,
      remedy: 'This is a limit load. Lower the load, prescribe the displacement instead, or use an arc-length step.',
    }
  }
}

/** Follows equilibrium from where the path stands to the end of its step. */
export async function runStaticStep(
  run: Run,
  step: Extract<TimedStep, { type: 'static' | 'transient' | 'equilibrium' }>,
): Promise<void> {
  const { system, path } = run
  const { increments } = step
  if (isFatigueStep(step) && path.position.fraction === 0) {
    await system.sample(path.targetAt(path.stageAt(0)).instant)
    const { points, cells } = system.plan.recovery.fields.find(({ name }) => name === 'strain')!
    path.cycleStart.forEach((first, k) => first.set([points, cells][k]))
  }
  // A gel may start far from equilibrium, and would jump there however small the increment.
  if (step.type === 'equilibrium' && path.position.fraction === 0 && system.plan.unknowns.find(GEL))
    await path.releaseImbalance()
  return followIncrements(run, increments, new StaticStepper(run, increments.type === 'automatic'))
}
