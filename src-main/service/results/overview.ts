import { sameModel, type Results } from '../../../solver'
import type { UnitSystem } from '../../../solver/math/quantities'
import { projectSchema, type Project } from '../../../solver/model/schema/project'

export interface ResultsOverview extends Pick<Results, 'frames' | 'fields' | 'history' | 'summary' | 'canResume'> {
  /** Those of the model that produced the results. */
  units: UnitSystem
  /** Whether the project has changed since. */
  stale: boolean
}

export function overviewOf(results: Results, project: Project): ResultsOverview {
  const { frames, fields, history, summary, canResume } = results
  const units = projectSchema.shape.units.parse(results.project.units)
  return { frames, fields, history, summary, canResume, units, stale: !sameModel(results.project, project) }
}
