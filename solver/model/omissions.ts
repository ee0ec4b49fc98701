import type { Report } from './report'
import type { Project } from './schema/project'

/** A project that lacks a part of the file it came from would solve another problem, so each lack must be accepted. */
export function reportOmissions({ omissions = [] }: Project, report: Report): void {
  omissions.forEach(({ place, message, accepted }, index) => {
    if (accepted) report.warn(['omissions', index], `${message} (left out on import, and accepted)`, { place })
    else report.error(['omissions', index], `${message} (left out on import)`, { place })
  })
}
