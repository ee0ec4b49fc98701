import type { Problem } from '../problems'
import type { Report } from './report'
import type { Project } from './schema/project'

interface Reading {
  project: Project
  notes: Problem[]
}

/** Moves a reader's errors into its project, where they outlast a save. The warnings stay notes. */
export function withOmissions({ project, notes }: Reading): Reading {
  const omissions = notes.flatMap(({ severity, place, message }) => (severity === 'error' ? { place, message } : []))
  return {
    project: omissions.length ? { ...project, omissions } : project,
    notes: notes.filter(({ severity }) => severity === 'warning'),
  }
}

/** A project that lacks a part of the file it came from would solve another problem, so each lack must be accepted. */
export function reportOmissions({ omissions = [] }: Project, report: Report): void {
  omissions.forEach(({ place, message, accepted }, index) => {
    if (accepted) report.warn(['omissions', index], `${message} (left out on import, and accepted)`, { place })
    else report.error(['omissions', index], `${message} (left out on import)`, { place })
  })
}
