import { existsSync } from 'node:fs'
import { readdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { ProbeHeading, Summary } from '../analysis/run-events'
import { FILES, isOurs } from '../formats/results/layout'
import { Results } from '../formats/results/results'
import { sameModel } from '../model/same-model'
import type { Project } from '../model/schema/project'
import { solveHere, type Executor, type ExecutorOptions, type Job } from './executor'
import { runFolderName, writeState, type StudyRun, type StudyState } from './state'
import type { Values } from './sweep'

export interface StudyOptions extends ExecutorOptions {
  /** Keep the runs that have ended, and go on with one that was stopped. */
  resume?: boolean
  /** By default, this machine. */
  executor?: Executor
  /** A run has begun or ended. */
  onRun?(run: StudyRun, index: number, state: StudyState): void
}

function findingsOf({ frequencies = [], bucklingFactors = [], pullInVoltage }: Summary): [ProbeHeading, number][] {
  const numbered = (stem: string, quantity: ProbeHeading['quantity'], values: number[]): [ProbeHeading, number][] =>
    values.map((value, k) => [{ name: `${stem}${k + 1}`, quantity }, value])
  const pullIn: [ProbeHeading, number][] =
    pullInVoltage === undefined ? [] : [[{ name: 'pullInVoltage', quantity: 'voltage' }, pullInVoltage]]
  return [
    ...numbered('frequency', 'rate', frequencies),
    ...numbered('bucklingFactor', 'ratio', bucklingFactors),
    ...pullIn,
  ]
}

/** Removes what an earlier run left, and none of the user's files. */
export async function clearRun(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) if (isOurs(name)) await rm(join(folder, name))
}

/** The runs of a study, whose state is on disk after each change. */
export class RunQueue {
  constructor(
    private readonly folder: string,
    readonly state: StudyState,
    private readonly options: StudyOptions,
  ) {}

  /** Adds runs, and resolves when they have ended or the study is cancelled. */
  async solve(requests: { values: Values; project: Project }[]): Promise<StudyRun[]> {
    const { state, options } = this
    const first = state.runs.length
    for (const { values } of requests) state.runs.push({ values, status: 'waiting', outputs: {} })
    const jobs: Job[] = []
    for (const [k, { project }] of requests.entries()) {
      const index = first + k
      const folder = join(this.folder, runFolderName(index))
      const earlier = options.resume ? await Results.open(folder).catch(() => undefined) : undefined
      const isSame = !!earlier && sameModel(earlier.project, project)
      if (isSame && earlier.summary && earlier.summary.status !== 'cancelled') {
        this.take(index, earlier.summary)
        options.onRun?.(state.runs[index], index, state)
        continue
      }
      const resume = isSame && !!(await earlier.checkpoint().catch(() => undefined))
      await (resume ? rm(join(folder, FILES.summary), { force: true }) : clearRun(folder))
      jobs.push({
        index,
        project,
        folder,
        resume,
        begin: () => this.change(index, { status: 'running' }),
        end: (error) => this.end(index, project, folder, error),
      })
    }
    await this.save()
    await (options.executor ?? solveHere)(jobs, this.folder, options)
    return state.runs.slice(first)
  }

  save(): Promise<void> {
    return writeState(this.folder, this.state)
  }

  private async end(index: number, project: Project, folder: string, error?: string): Promise<void> {
    const file = join(folder, FILES.summary)
    if (!existsSync(file))
      return this.change(index, error ? { status: 'failed', message: error } : { status: 'cancelled' })
    const summary = JSON.parse(await readFile(file, 'utf8'))
    if (!sameModel(JSON.parse(await readFile(join(folder, FILES.model), 'utf8')), project))
      return this.change(index, { status: 'failed', message: `another study has written to ${folder}` })
    this.take(index, summary)
    await this.change(index, {})
  }

  private take(index: number, summary: Summary): void {
    const { status, failure, warnings, unknowns, probes } = summary
    const run = Object.assign(this.state.runs[index], { status, warnings, unknowns, message: failure?.cause })
    if (status !== 'converged') return
    const findings = findingsOf(summary)
    run.outputs = { ...Object.fromEntries(findings.map(([{ name }, value]) => [name, value])), ...probes }
    for (const [heading] of findings)
      if (!this.state.outputs.some(({ name }) => name === heading.name)) this.state.outputs.push(heading)
  }

  private async change(index: number, change: Partial<StudyRun>): Promise<void> {
    const run = Object.assign(this.state.runs[index], change)
    await this.save()
    this.options.onRun?.(run, index, this.state)
  }
}
