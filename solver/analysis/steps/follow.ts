import { isQuasiStatic, timeAt } from '../../conditions/timeline'
import type { IncrementRule } from '../../model/schema/steps'
import { brief } from '../../problems'
import { AnalysisFailure, diagnose, type Diagnosis } from '../diagnosis'
import type { Attempt } from '../newton'
import type { Run } from '../run'
import type { Target } from '../system'
import { diffusionGrowth, isJumping } from './diffusion-error'
import { Increments } from './increments'
import { extendTrail, followTrail, forgetTrail, isNear } from './trail'

/** What speaks against an increment that has converged. */
export interface Objection {
  reason: string
  /** Of the next try, relative to this one. */
  size: number
  /** Without one, the increment is taken after all if it cannot be cut. */
  failure?: Diagnosis
}

/** What sets one kind of step apart. */
export interface Stepper {
  targetAt(fraction: number): Target
  /** After convergence, may ask for the same increment again with another target. It then sets the values back to `start`. */
  revise?(fraction: number, start: Float64Array): Target | undefined
  /** `start` holds the values before the increment. */
  review?(target: Target, start: Float64Array, canCut: boolean): Promise<Objection | undefined>
  /** Before it hands the state on, it tells `plan` the most that the next increment may grow by. */
  accept(target: Target, attempt: Attempt, start: Float64Array, plan: (growth: number) => void): Promise<void>
  /** May put the cause of the run's end in better words. */
  explain?(diagnosis: Diagnosis): Diagnosis
}

/** The drift of viscous stress that an increment may have, relative to the largest stress: about 0.3 % of error. */
const DRIFT = 0.02
const MOST_REVISIONS = 3
/** Of a load's range: what fixed increments may cut off a peak. Eight of them to a period cut off less. */
const CLIPPED = 0.05

function warnOfClippedPeak(run: Run, count: number): void {
  for (const { name, fraction, overshoot } of run.path.loadPeaks) {
    const before = Math.floor(fraction * count)
    if (overshoot(before / count, (before + 1) / count) > CLIPPED)
      run.warn(
        'clipped peak',
        `the increments step over a peak of "${name}" at the time ${brief(timeAt(run.path.step, fraction))}; use automatic increments, or more of them`,
      )
  }
}

async function attemptIncrement(
  run: Run,
  increments: Increments,
  target: Target,
  start: Float64Array,
): Promise<Attempt> {
  const { system, path } = run
  const options = { impatient: increments.isAdaptive, persistent: increments.isStruggling }
  // Fixed increments are too coarse for a guess at where a model yields or touches.
  const guesses =
    system.plan.model.settings.solver.predictor === 'extrapolation' &&
    increments.trustsTrail &&
    isQuasiStatic(path.step) &&
    (increments.isAdaptive || !system.isRough)
  const guess = guesses ? followTrail(path, target.stage.fraction - path.position.fraction, system) : undefined
  if (!guess || system.isRough) return run.equilibrate(target, options, guess)
  const attempt = await run.equilibrate(target, { impatient: true }, guess)
  // An equilibrium far from the guess may lie on another branch.
  if (
    !attempt.setback &&
    isNear(
      system,
      system.values.map((value, k) => value - start[k]),
      guess,
    )
  )
    return attempt
  system.values.set(start)
  return run.equilibrate(target, options)
}

/** Takes increments from where the path stands to the end of its step. */
export async function followIncrements(run: Run, rule: IncrementRule, stepper: Stepper): Promise<void> {
  const { system, path } = run
  const { step, position } = path
  const { carry } = position
  const increments = new Increments(rule, path.stops, carry.size)
  if (rule.type === 'fixed') warnOfClippedPeak(run, rule.count)
  while (position.fraction < 1) {
    const fraction = increments.next(position.fraction)
    const size = fraction - position.fraction
    const isOnward = increments.isOnward(position.fraction)
    const onward = (aim: Target): Target => ({ ...aim, instant: { ...aim.instant, isOnward } })
    let target = onward(stepper.targetAt(fraction))
    if (increments.isAtCorner(position.fraction)) forgetTrail(path)
    const start = system.values.slice()
    let attempt = await attemptIncrement(run, increments, target, start)
    for (let k = 0; k < MOST_REVISIONS && !attempt.setback; k++) {
      const revised = stepper.revise?.(fraction, start)
      if (!revised) break
      target = onward(revised)
      attempt = await attemptIncrement(run, increments, target, start)
    }
    const { setback, iterations, drift = 0, driftScale = 0 } = attempt
    // A matrix that is singular before anything has moved is so for any increment.
    const isHopeless = setback?.cause === 'singular' && iterations === 1
    const canCut = !isHopeless && increments.canCut(size)
    const scale = Math.max(driftScale, 0.1 * (carry.driftScale ?? 0))
    const creep = drift > 0 && step.type !== 'equilibrium' ? Math.sqrt((DRIFT * scale) / drift) : Infinity
    const growth = setback ? Infinity : Math.min(creep, diffusionGrowth(run, start, size))

    let objection: Objection | undefined
    if (setback) {
      const failure = diagnose(system, setback)
      objection = { reason: failure.cause, size: 1 / 3, failure }
    } else if (growth < 0.7 && canCut)
      objection = {
        reason: growth === creep ? 'too long for the creep of the material' : 'too long for the diffusion',
        size: Math.max(0.8 * growth, 0.1),
      }
    else objection = await stepper.review?.(target, start, canCut)

    if (objection && canCut) {
      system.values.set(start)
      increments.cut(size * objection.size)
      run.tell({ type: 'cutback', step: step.name, time: target.instant.time, reason: objection.reason })
    } else if (objection?.failure) {
      const { failure } = objection
      const advice = increments.isAdaptive || isHopeless ? '' : 'Use automatic increments, or more of them. '
      const diagnosis = (!isHopeless && stepper.explain?.(failure)) || failure
      throw new AnalysisFailure({ ...diagnosis, remedy: advice + diagnosis.remedy })
    } else {
      extendTrail(path, start, system.values, size)
      carry.rateSize = isJumping(path) ? 0 : size
      carry.driftScale = Math.max(driftScale, carry.driftScale ?? 0)
      await stepper.accept(
        target,
        attempt,
        start,
        (most) =>
          (carry.size = increments.converged(system.isRough ? iterations / 2 : iterations, Math.min(most, growth))),
      )
    }
  }
}
