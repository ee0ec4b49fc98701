// The public library.
export { elementEigenvalues, elementStiffness, type ElementOptions } from './analysis/element-matrix'
export { prepare, type Plan, type Prepared } from './analysis/prepare'
export type { Failure, Moment, ProbeHeading, RunEvent, Summary } from './analysis/run-events'
export { solve, type Solution } from './analysis/solve-in-memory'
export { fitMaterial, type Fit, type FitOptions } from './fitting/fit'
export type { TestData } from './fitting/kinds'
export { formatDeck } from './formats/deck-writer/format-deck'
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
export { writeModel } from './formats/write-model'
export type { CurveOptions, MaterialCurve } from './materials/curves'
export type { TangentErrorCurve, TangentErrorOptions } from './materials/differences/errors'
export { registerStressFunction, type StressFunction } from './materials/laws/stress-function'
export { withConstants } from './materials/library/own'
export { materialFromPreset, type Preset } from './materials/presets'
export { meshQuality, type MeshQuality } from './mesh/quality'
export { componentLabels, FIELDS, quantityOf, type FieldName } from './model/fields'
export { materialCurves, tangentErrors } from './model/material-curves'
export { asProject } from './model/migrations'
export { withParameters } from './model/parameters'
export { sameModel } from './model/same-model'
export { emptyProject, projectJsonSchema, type Project } from './model/schema/project'
export { describeProblem, InputError, type Problem } from './problems'
export { formatReport, type ReportOptions } from './report/format-report'
export type { StudyOptions } from './studies/run-queue'
export { runStudy } from './studies/run-study'
export type { StudyState } from './studies/state'
export { listTemplates, projectFromTemplate, type ListedTemplate } from './templates'
export { VERSION } from './version'
