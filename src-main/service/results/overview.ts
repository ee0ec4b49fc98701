import { sameModel, type Results } from '../../../solver'
import type { UnitSystem } from '../../../solver/math/quantities'
import { projectSchema, type Project } from '../../../solver/model/schema/project'

export interface ResultsOverview extends Pick<Results, 'frames' | 'fields' | 'history' | 'summary' | 'canResume'> {
  /** Tells these results from those of another model. */
  model?: string
  /** Those of the model that produced the results. */
  units: UnitSystem
  /** Whether the project has changed since. */
  stale: boolean
  /** The steps in which time only orders the increments. */
  timelessSteps: string[]
  /** The steps that give mean and alternating strains. */
  fatigueSteps: string[]
  sections: { name: string; isMetal: boolean; isStent: boolean }[]
}

function sectionsOf({ sections = [], materials = [], parts = [] }: Project): ResultsOverview['sections'] {
  return sections.map(({ name, on, material }) => ({
    name,
    isMetal: materials.some((other) => other.name === material && ['plastic', 'nitinol'].includes(other.type)),
    isStent: parts.some((part) => part.name === on && part.mesh.type === 'stent'),
  }))
}

export function overviewOf(results: Results, project: Project): ResultsOverview {
  const { frames, fields, history, summary, canResume } = results
  const units = projectSchema.shape.units.parse(results.project.units)
  const timelessSteps = (results.project.steps ?? []).flatMap(({ type, name }) =>
    type === 'arc-length' || type === 'equilibrium' ? [name] : [],
  )
  return {
    frames,
    fields,
    history,
    summary,
    canResume,
    model: results.journal.head.model,
    units,
    timelessSteps,
    fatigueSteps: (results.project.steps ?? []).flatMap((step) =>
      'fatigue' in step && step.fatigue ? [step.name] : [],
    ),
    sections: sectionsOf(results.project),
    stale: !sameModel(results.project, project),
  }
}
