import type { RunEvent } from '../analysis/run-events'
import { solveToFolder } from '../formats/results/solve-to-folder'
import type { Project } from '../model/schema/project'

export interface Job {
  /** Its place in the study. */
  index: number
  project: Project
  folder: string
  resume: boolean
  begin(): Promise<void>
  /** Its folder tells the outcome, unless it never got that far. */
  end(error?: string): Promise<void>
}

export interface ExecutorOptions {
  threads?: number
  signal?: AbortSignal
  onEvent?(event: RunEvent): void
}

/** Solves some runs of the study in a folder. After a cancellation, it leaves those that have not begun. */
export type Executor = (jobs: Job[], folder: string, options: ExecutorOptions) => Promise<void>

/** One after another, each on all the threads. */
export const solveHere: Executor = async (jobs, _, { threads, signal, onEvent }) => {
  for (const { project, folder, resume, begin, end } of jobs) {
    if (signal?.aborted) return
    await begin()
    await solveToFolder(project, folder, { threads, signal, onEvent, resume }).then(
      () => end(),
      (error: Error) => end(error.message.replaceAll('\n', '; ')),
    )
  }
}
