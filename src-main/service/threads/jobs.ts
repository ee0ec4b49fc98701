import {
  fitMaterial,
  formatReport,
  parseModel,
  prepare,
  readModel,
  runStudy,
  solveToFolder,
  type Dialect,
  type Fit,
  type FitOptions,
  type Prepared,
  type ReportOptions,
  type TestData,
} from '../../../solver'
import { MeshCache } from '../../../solver/analysis/mesh-cache'
import type { RunEvent } from '../../../solver/analysis/run-events'
import { emptyProject, type Project } from '../../../solver/model/schema/project'
import { InputError } from '../../../solver/problems'
import { modelTasks } from '../model'
import { previewTemplate } from '../model/template-preview'
import { perform } from '../operation'
import { pack } from '../pack'
import { resultsTasks } from '../results'
import { overviewOf } from '../results/overview'
import { ResultsCache } from '../results/results-view'

interface Task {
  name: string
  input: unknown
}

export interface Upload {
  bytes: Uint8Array
  name: string
  dialect?: Dialect
}

export interface SolveRequest {
  project: Project
  folder: string
  resume: boolean
  threads?: number
}

/** Kept between jobs: a large project is slow to copy to this thread, and slower to mesh. */
let subject: { project: Project; prepared?: Prepared } = { project: emptyProject() }
const meshes = new MeshCache()
const results = new ResultsCache()
const cancellation = new AbortController()

/** What a service thread can do. */
export const jobs = {
  load: (project: Project) => void (subject = { project }),

  read: ({ file, dialect }: { file: string; dialect?: Dialect }) => readModel(file, { dialect }),
  parse: ({ bytes, name, dialect }: Upload) => parseModel(bytes, name, { dialect }),
  template: previewTemplate,

  model: async ({ name, input }: Task) =>
    pack(await perform(modelTasks, name, (subject.prepared ??= prepare(subject.project, meshes)), input)),

  overview: async (folder: string) => {
    const { project } = subject
    const view = await results.reopen(folder)
    return view && overviewOf(view.results, project)
  },

  results: async ({ name, input, folder }: Task & { folder: string }) => {
    const view = await results.get(folder)
    if (!view) throw InputError.at('results', 'there are none yet; run the analysis first')
    return pack(await perform(resultsTasks, name, view, input))
  },

  report: (options: ReportOptions) => formatReport(subject.project, options),
  fit: ({ model, tests, options }: { model: string | Fit['material']; tests: TestData[]; options: FitOptions }) =>
    fitMaterial(model, tests, options),

  verify: async (id: string) => {
    const { CASES, recordOf } = await import('../../../solver/verification')
    const chosen = CASES.find((other) => other.id === id)
    if (!chosen) throw InputError.at(`case "${id}"`, 'there is no such case')
    return recordOf(chosen)
  },

  solve: ({ project, folder, resume, threads }: SolveRequest, onEvent: (event: RunEvent) => void) =>
    solveToFolder(project, folder, { resume, threads, onEvent, signal: cancellation.signal }),
  study: (
    { project, name, folder, resume, threads }: SolveRequest & { name: string },
    onEvent: (event: RunEvent) => void,
  ) =>
    runStudy(project, name, folder, {
      resume,
      threads,
      signal: cancellation.signal,
      onEvent: (event) => ['started', 'increment'].includes(event.type) && onEvent(event),
    }),
  cancel: () => cancellation.abort(),
}

export type Jobs = typeof jobs
