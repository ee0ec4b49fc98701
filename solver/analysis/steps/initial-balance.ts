import type { SolidData } from '../../elements/solid/solid-data'
import { AnalysisFailure, diagnose } from '../diagnosis'
import type { Run } from '../run'
import { Increments } from './increments'

/** Lets gels and excitable tissue note what they hold at their initial potentials. */
export async function commitInitialState({ system, path }: Run): Promise<void> {
  const histories = system.plan.terms.flatMap(({ history }) => (history?.startsFromValues ? [history] : []))
  if (histories.length) await system.forcesAt(path.unloadedTarget().instant)
  for (const { committed, trial } of histories) committed.set(trial)
}

/** Lets a pre-stretched model find its equilibrium before any load, so that the first frame is one. */
export async function balancePrestretch(run: Run): Promise<void> {
  const { system, path } = run
  if (!system.plan.terms.some(({ role, data }) => role === 'body' && (data as Partial<SolidData>).prestretch)) return
  const unloaded = path.unloadedTarget()
  const imbalance = (await system.forcesAt(unloaded.instant)).fill(0, system.plan.unknowns.displacementCount)
  const increments = new Increments({ type: 'automatic', initial: 1, maximum: 1, minimum: 1e-4 }, [])
  for (let done = 0; done < 1;) {
    const next = increments.next(done)
    const start = system.values.slice()
    const target = { ...unloaded, extraForces: imbalance.map((force) => force * (1 - next)) }
    const { setback, iterations } = await run.equilibrate(target, { impatient: true })
    if (!setback) {
      system.commit()
      increments.converged(iterations, Infinity)
      done = next
    } else if (increments.canCut(next - done)) {
      system.values.set(start)
      increments.cut((next - done) / 3)
    } else {
      const diagnosis = diagnose(system, setback)
      throw new AnalysisFailure({
        ...diagnosis,
        cause: `as the pre-stretch was released, ${diagnosis.cause}`,
        remedy: 'Hold the edges that are to keep the pre-stretch.',
      })
    }
  }
  path.found.set(system.values)
}
