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
  modes: Frame[]
  /** A row for each converged increment. */
  history: (Moment & { probes: Record<string, number> })[]
}

/** Solves a project without touching the disk. Throws an `InputError` for a model that cannot be run. */
export async function solve(project: Project, options: AnalysisOptions = {}): Promise<Solution> {
  const plan = planOf(project)
  const rows: Solution['history'] = []
  const modes: Frame[] = []
  let last!: Frame
  const summary = await analyse(plan, {
    ...options,
    onOutput(output) {
      const { frame, probes } = output
      if (frame.mode) modes.push(frame)
      else rows.push({ step: (last = frame).step, time: frame.time, probes })
      return options.onOutput?.(output)
    },
  })
  return { summary, mesh: plan.resultMesh, frame: last, modes, history: rows.slice(1) }
}
