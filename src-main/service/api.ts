// The types that the window needs of the service. It imports no code from here.
import type { documentCalls, serviceCalls } from './calls'
import type { modelTasks } from './model'
import type { Operation } from './operation'
import type { resultsTasks } from './results'

export type ServiceCalls = typeof serviceCalls
export type DocumentCalls = typeof documentCalls
export type ModelTasks = typeof modelTasks
export type ResultsTasks = typeof resultsTasks

export type InputOf<O> = O extends Operation<never, infer Input> ? Input : never
export type OutputOf<O> = O extends Operation<never, never, infer Output> ? Output : never

export type { OpenedDocument } from './documents/document'
export type { RunEntry } from './documents/run'
export type { Fault } from './faults'
export type { SurfaceGeometry } from './geometry/surface'
export type { FileRequest, HostEvent, Menu } from './host'
export type { ArrayMark } from './pack'
export type { Drawing, Marker } from './results/contour'
export type { ResultsOverview } from './results/overview'
export type { Shape } from './model/highlight'
export type { Mark, Role } from './model/marks'
export type { TemplatePreview } from './model/template-preview'
