import { timeAt } from '../conditions/timeline'
import { AnalysisFailure, diagnose } from './diagnosis'
import { Increments } from './increments'
import type { Run } from './run'

/** Follows equilibrium from where the path stands to the end of its step. */
export async function runStaticStep(run: Run): Promise<void> {
  const { system, path } = run
  const { step, position } = path
  const increments = new Increments(step.increments, path.stops, position.size)
  while (position.fraction < 1) {
    const fraction = increments.next(position.fraction)
    const target = path.targetAt(fraction)
    const start = system.values.slice()
    const { iterations, setback } = await run.equilibrate(target, increments.isAdaptive)
    if (!setback) {
      increments.converged(iterations)
      Object.assign(position, { fraction, size: increments.size })
      await run.accept(target, iterations)
      continue
    }
    const diagnosis = diagnose(system, setback)
    system.values.set(start)
    // A matrix that is singular before anything has moved is so for any increment.
    const isHopeless = setback.cause === 'singular' && iterations === 1
    if (isHopeless || !increments.cut(fraction - position.fraction)) {
      const advice = increments.isAdaptive || isHopeless ? '' : 'Use automatic increments, or more of them. '
      throw new AnalysisFailure({ ...diagnosis, remedy: advice + diagnosis.remedy })
    }
    run.tell({ type: 'cutback', step: step.name, time: timeAt(step, fraction), reason: diagnosis.cause })
  }
}
