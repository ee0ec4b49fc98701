// The public library.
export { prepare, type Plan, type Prepared } from './analysis/prepare'
export type { Failure, Moment, ProbeHeading, RunEvent, Summary } from './analysis/run-events'
export { solve, type Solution } from './analysis/solve-in-memory'
export { formatProject, saveProject } from './formats/project/project-file'
export {
  DIALECTS,
  parseModel,
  readModel,
  requireComplete,
  type Dialect,
  type LoadedModel,
  type ReadOptions,
} from './formats/read-model'
export { resultsFolderOf } from './formats/results/layout'
export { Results, type StoredField, type Where } from './formats/results/results'
export { solveToFolder, type SolveOptions } from './formats/results/solve-to-folder'
export { componentLabels, FIELDS, type FieldName } from './model/fields'
export { asProject } from './model/migrations'
export { withParameters } from './model/parameters'
export { sameModel } from './model/same-model'
export { emptyProject, projectJsonSchema, type Project } from './model/schema/project'
export { describeProblem, InputError, type Problem } from './problems'
export { VERSION } from './version'
