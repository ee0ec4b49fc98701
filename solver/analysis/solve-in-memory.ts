import type { Project } from '../model/schema/project'
import type { Frame } from '../results/frame'
import type { ResultMesh } from '../results/result-mesh'
import { analyse, type AnalysisOptions } from './analyse'
import { planOf } from './prepare'
import type { Moment, Summary } from './run-events'

export interface Solution {
  summary: Summary
  mesh: ResultMesh
  /** The last that converged. */
  frame: Frame
  /** A row for each converged increment. */
  history: (Moment & { probes: Record<string, number> })[]
}

/** Solves a project without touching the disk. Throws an `InputError` for a model that cannot be run. */
export async function solve(project: Project, options: AnalysisOptions = {}): Promise<Solution> {
  const plan = planOf(project)
  const rows: Solution['history'] = []
  let last!: Frame
  const summary = await analyse(plan, {
    ...options,
    onOutput(output) {
      last = output.frame
      rows.push({ step: last.step, time: last.time, probes: output.probes })
      return options.onOutput?.(output)
    },
  })
  return { summary, mesh: plan.resultMesh, frame: last, history: rows.slice(1) }
}
