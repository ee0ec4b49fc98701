import { analyse, isSmall, type AnalysisOptions } from '../../analysis/analyse'
import { AnalysisFailure } from '../../analysis/diagnosis'
import { planOf, type Plan } from '../../analysis/prepare'
import type { Summary } from '../../analysis/run-events'
import { sameModel } from '../../model/same-model'
import type { Project } from '../../model/schema/project'
import { describeProblem, InputError, type Problem } from '../../problems'
import type { Frame } from '../../results/frame'
import { fileTrouble, onDisk } from '../files'
import type { JournalRow } from './journal'
import { ResultsWriter } from './results-writer'

export interface SolveOptions extends Pick<AnalysisOptions, 'threads' | 'solver' | 'signal' | 'onEvent'> {
  /** Go on from the last converged increment of the run that the folder holds. */
  resume?: boolean
  /** Warnings from reading the model, for the summary. */
  notes?: Problem[]
  /** Gets the last frame of a run that has converged. */
  onSolved?(plan: Plan, frame: Frame): void
}

async function earlierRun(
  project: Project,
  folder: string,
): Promise<{ from: AnalysisOptions['from']; rows: JournalRow[] }> {
  const { Results } = await import('./results')
  const results = await Results.open(folder)
  const checkpoint = await results?.checkpoint()
  if (!results || !checkpoint) throw InputError.at('', `${folder} holds no unfinished run of this version to resume`)
  if (!sameModel(project, results.project))
    throw InputError.at('', 'the model has changed since that run, so it cannot be resumed')
  const rows = results.history.rows.slice(0, checkpoint.position.frames)
  const probes = Object.fromEntries(results.history.probes.map(({ name }, k) => [name, rows.at(-1)!.values[k]]))
  return { from: { checkpoint, probes }, rows }
}

/** Solves a project, and writes each frame while the next increment is being solved. */
export async function solveToFolder(project: Project, folder: string, options: SolveOptions = {}): Promise<Summary> {
  const began = performance.now()
  const plan = planOf(project)
  const earlier = options.resume ? await earlierRun(project, folder) : undefined
  const writer = new ResultsWriter(folder, plan, earlier?.rows)
  await onDisk(`write to ${folder}`, () => writer.begin())

  let writing: Promise<unknown> = Promise.resolve()
  async function lastFrame(): Promise<void> {
    const error = await writing
    if (!error) return
    const trouble = fileTrouble(error)
    throw trouble
      ? new AnalysisFailure({
          cause: `a frame could not be written: ${trouble}`,
          remedy: 'Mend that, and resume the run.',
        })
      : error
  }

  let last: Frame | undefined
  const outcome = await analyse(plan, {
    ...options,
    threads: isSmall(plan) ? undefined : options.threads,
    from: earlier?.from,
    async onOutput(output) {
      await lastFrame()
      last = output.frame
      writing = writer.add(output).then(
        (index) => void options.onEvent?.({ type: 'frame', index }),
        (error: unknown) => error,
      )
    },
    onFinish: lastFrame,
  })
  await writing
  const warnings = [...(options.notes ?? []).map(describeProblem), ...outcome.warnings]
  const summary = { ...outcome, warnings, seconds: (performance.now() - began) / 1000 }
  await onDisk(`write to ${folder}`, () => writer.end(summary))
  if (last && summary.status === 'converged') options.onSolved?.(plan, last)
  return summary
}
