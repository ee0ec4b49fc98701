import type { TimedStep } from '../conditions/timeline'
import { InsufficientMemory } from '../linear/create-linear-solver'
import { SolverFailure, type SolverSetting } from '../linear/solver-names'
import { InlinePool } from '../parallel/inline-pool'
import type { Pool } from '../parallel/team'
import { ThreadFailure, ThreadPool, usualThreadCount } from '../parallel/thread-pool'
import { TimedPool } from '../parallel/timed-pool'
import { describeProblem, InputError } from '../problems'
import { AnalysisFailure, type Diagnosis } from './diagnosis'
import { atOrder, highestOrder, withErrors } from './order-study'
import type { Checkpoint } from './path'
import { planOf, type Plan } from './prepare'
import { Run, type Observer } from './run'
import type { Summary } from './run-events'
import { runArcLengthStep } from './steps/arc-length-step'
import { runBucklingStep } from './steps/buckling-step'
import { runDynamicStep } from './steps/dynamic-step'
import { balancePrestretch, commitInitialState } from './steps/initial-balance'
import { runModalStep } from './steps/modal-step'
import { runStaticStep } from './steps/static-step'
import { System } from './system'

export interface AnalysisOptions extends Observer {
  /** By default one for each core, and none for a small model. */
  threads?: number
  /** In place of the project's equation solver. */
  solver?: SolverSetting
  signal?: AbortSignal
  /** Go on from here, with the probes as they were. */
  from?: { checkpoint: Checkpoint; probes: Record<string, number> }
  /** Awaited after the last increment. Like `onOutput`, it may still fail the run. */
  onFinish?(): Promise<void>
}

/** Under this many unknowns, starting threads takes longer than they save. */
const SMALL_MODEL = 1000

const STEPS: { [Type in TimedStep['type']]: (run: Run, step: Extract<TimedStep, { type: Type }>) => Promise<void> } = {
  static: runStaticStep,
  transient: runStaticStep,
  equilibrium: runStaticStep,
  'arc-length': runArcLengthStep,
  dynamic: runDynamicStep,
  modes: runModalStep,
  buckling: runBucklingStep,
}

class Cancelled extends Error {}

export const isSmall = ({ unknowns }: Plan): boolean => unknowns.displacementCount < SMALL_MODEL

function createPool(plan: Plan, threads?: number): Pool {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1))
    throw InputError.at('threads', `must be a whole number from 1, but is ${threads}`)
  // A function cannot pass to another thread.
  if (plan.materials.some((material) => material?.law.stressFunction)) return new InlinePool()
  if (isSmall(plan) && (threads ?? 1) === 1) return new InlinePool()
  return ThreadPool.take(threads ?? usualThreadCount())
}

function diagnosisOf(error: unknown): Diagnosis {
  if (error instanceof AnalysisFailure) return error.diagnosis
  if (error instanceof InsufficientMemory || error instanceof SolverFailure)
    return { cause: error.message, remedy: error.remedy }
  if (error instanceof ThreadFailure) return { cause: error.message, remedy: 'Free some memory, and resume the run.' }
  throw error
}

/** Runs the steps of a plan. A run that fails or is cancelled is no error: the summary says so. */
export function analyse(plan: Plan, options: AnalysisOptions = {}): Promise<Summary> {
  return runPlan(plan, options, plan.model.settings.solver.orderStudy)
}

async function studyOrders(run: Run, { threads, solver, signal }: AnalysisOptions): Promise<void> {
  const { plan } = run.system
  const { findings } = run.path.position
  const rows = []
  run.system.release()
  for (let order = 1; order < highestOrder(plan); order++) {
    run.tell({ type: 'order', order })
    const {
      status,
      orders = [],
      failure,
    } = await runPlan(planOf(atOrder(plan, order)), { threads, solver, signal }, false)
    if (status === 'cancelled') throw new Cancelled()
    if (failure) run.warn(`order ${order}`, `the order study lacks order ${order}, where ${failure.cause}`)
    else rows.push(...orders)
  }
  findings.orders = withErrors([...rows, ...(findings.orders ?? [])])
}

async function runPlan(plan: Plan, options: AnalysisOptions, studiesOrders: boolean): Promise<Summary> {
  const began = performance.now()
  const { signal } = options
  const pool = new TimedPool(createPool(plan, options.threads))
  const cancel = (): void => void pool.close(new Cancelled())
  signal?.addEventListener('abort', cancel)
  if (signal?.aborted) cancel()
  for (const problem of plan.model.report.problems) options.onEvent?.({ type: 'warning', problem })

  let run: Run | undefined
  let ending: Pick<Summary, 'status' | 'failure'> = { status: 'converged' }
  try {
    run = new Run(await System.start(plan, pool, options.solver), options)
    run.system.solver.onChange = (solver, fallback) => options.onEvent?.({ type: 'solver', solver, fallback })
    await followSteps(run, options)
    await options.onFinish?.()
    if (studiesOrders) await studyOrders(run, options)
  } catch (error) {
    const moment = { step: (run?.path.step ?? plan.steps[0]).name, time: run?.path.time ?? 0 }
    ending =
      error instanceof Cancelled
        ? { status: 'cancelled' }
        : { status: 'failed', failure: { ...moment, ...diagnosisOf(error) } }
  } finally {
    signal?.removeEventListener('abort', cancel)
    run?.system.release()
    await pool.close()
  }
  return {
    status: ending.status,
    unknowns: run?.system.linear ? run.system.equationCount : 0,
    increments: run?.path.position.increments ?? 0,
    iterations: run?.path.position.iterations ?? 0,
    seconds: (performance.now() - began) / 1000,
    phases: pool.seconds,
    solver: run?.system.solver.summary,
    warnings: [...plan.model.report.problems, ...Object.values(run?.path.position.warnings ?? {})].map(describeProblem),
    probes: run?.probes ?? {},
    ...run?.path.position.findings,
    ...(ending.failure && { failure: ending.failure }),
  }
}

async function followSteps(run: Run, { from }: AnalysisOptions): Promise<void> {
  const { system, path } = run
  const { constraints, steps, probes } = system.plan
  if (from) {
    path.restore(from.checkpoint)
    run.probes = from.probes
  }
  await system.constrain(constraints[path.position.step])
  run.tell({ type: 'started', unknowns: system.equationCount, probes: probes.headings })
  if (from) run.beginContacts(path.targetAt(path.stageAt(path.position.fraction, path.position.loadFactor)))
  else {
    await commitInitialState(run)
    await balancePrestretch(run)
    await run.outputStart()
  }
  for (;;) {
    await STEPS[path.step.type](run, path.step as never)
    if (path.position.step === steps.length - 1) return
    path.enterNextStep()
    await system.constrain(constraints[path.position.step])
  }
}
