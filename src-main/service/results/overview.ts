import { sameModel, type Results } from '../../../solver'
import type { UnitSystem } from '../../../solver/math/quantities'
import { projectSchema, type Project } from '../../../solver/model/schema/project'

export interface ResultsOverview extends Pick<Results, 'frames' | 'fields' | 'history' | 'summary' | 'canResume'> {
  /** Those of the model that produced the results. */
  units: UnitSystem
  /** Whether the project has changed since. */
  stale: boolean
  /** The steps in which time only orders the increments. */
  timelessSteps: string[]
}

export function overviewOf(results: Results, project: Project): ResultsOverview {
  const { frames, fields, history, summary, canResume } = results
  const units = projectSchema.shape.units.parse(results.project.units)
  const timelessSteps = (results.project.steps ?? []).flatMap(({ type, name }) => (type === 'arc-length' ? [name] : []))
  return {
    frames,
    fields,
    history,
    summary,
    canResume,
    units,
    timelessSteps,
    stale: !sameModel(results.project, project),
  }
}
