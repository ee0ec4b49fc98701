import { mkdir, readdir, rmdir } from 'node:fs/promises'
import { join } from 'node:path'
import { prepare } from '../analysis/prepare'
import type { ProbeHeading } from '../analysis/run-events'
import { onDisk } from '../formats/files'
import { largestMagnitude } from '../math/vector'
import { CheckedModel } from '../model/checked-model'
import { withParameters } from '../model/parameters'
import { atField } from '../model/report'
import type { Project } from '../model/schema/project'
import type { Study } from '../model/schema/studies'
import { Refusal } from '../problems'
import { seekGoal } from './goal'
import { extrapolate } from './richardson'
import { clearRun, RunQueue, type StudyOptions } from './run-queue'
import { requireNoJobIn } from './slurm'
import { fingerprintOf, readStudy, STUDY_VERSION, type StudyState } from './state'
import { combinationsOf, type Values } from './sweep'

class Stopped extends Error {}

/** A study that has been checked against its model. */
interface Course {
  inputs: ProbeHeading[]
  follow(solve: RunQueue['solve'], state: StudyState): Promise<unknown>
}

const requestFor = (project: Project, values: Values): { values: Values; project: Project } => ({
  values,
  project: withParameters(project, values),
})

function headingOf(model: CheckedModel, name: string): ProbeHeading {
  return { name, quantity: atField('parameter', () => model.find('parameters', name)).quantity ?? 'ratio' }
}

function refined(project: Project, times: number): Project {
  const parts = project.parts?.map((part) => ({
    ...part,
    operations: [...(part.operations ?? []), { type: 'refine' as const, times }],
  }))
  return times ? { ...project, parts } : project
}

/** A load on each node of a face grows with their number, so the meshes would not solve one problem. */
function requireSameLoads(coarse: Project, fine: Project): void {
  const loads = (coarse.conditions ?? []).flatMap((load) =>
    'distribution' in load && load.distribution === 'each-node' ? [load] : [],
  )
  if (!loads.length) return
  const [before, after] = [coarse, fine].map((project) => {
    const { model, selections } = prepare(project)
    return loads.map((load) => model.report.attempt([], () => selections.on(load, 'nodes').length))
  })
  const grown = loads.find((_, k) => before[k] && after[k] && before[k] !== after[k])
  if (grown)
    throw new Refusal(`"${grown.name}" acts on each node, so a finer mesh would get more load; make it a total`)
}

function convergence(
  { levels, parameter }: Extract<Study, { type: 'convergence' }>,
  model: CheckedModel,
  degree: number,
): Course {
  const { project, scope } = model
  const inputs: ProbeHeading[] = [
    parameter === undefined ? { name: 'refinements', quantity: 'ratio' } : headingOf(model, parameter),
  ]
  const counts = [parameter === undefined ? 1 : scope.get(parameter)!]
  if (!(Number.isInteger(counts[0]) && counts[0] >= 1))
    throw new Refusal('must be a count of divisions: a whole number from 1', { path: ['parameter'] })
  // An even count stays even, since a load or a probe may need the node in the middle.
  const unit = counts[0] % 2 ? 1 : 2
  while (counts.length < levels)
    counts.push(unit * Math.ceil(((parameter === undefined ? 2 : 1.5) * counts.at(-1)!) / unit))
  const requests = counts.map((count, k) =>
    parameter === undefined
      ? { values: { refinements: k }, project: refined(project, k) }
      : requestFor(project, { [parameter]: count }),
  )
  requireSameLoads(project, requests[1].project)
  return {
    inputs,
    async follow(solve, state) {
      const runs = await solve(requests)
      const last = [...runs.keys()].filter((k) => runs[k].status === 'converged').slice(-3)
      // A parameter that does not refine the mesh would make any value look settled.
      if (last.length < 3 || !(runs[last[0]].unknowns! < runs[last[2]].unknowns!)) return
      const entries = state.outputs.flatMap(({ name }) => {
        const values = last.map((k) => runs[k].outputs[name])
        return values.every(Number.isFinite)
          ? [
              [
                name,
                extrapolate(
                  last.map((k) => 1 / counts[k]),
                  values,
                  1e-7 * largestMagnitude(values),
                  2 * degree + 1,
                ),
              ],
            ]
          : []
      })
      state.extrapolations = Object.fromEntries(entries)
    },
  }
}

/** `degree` is the highest of the elements' polynomials. */
function courseOf(study: Study, model: CheckedModel, degree: number): Course {
  const { project } = model
  if (study.type === 'convergence') return convergence(study, model, degree)
  if (study.type === 'sweep') {
    const inputs = study.vary.map(({ parameter }, k) => atField(['vary', k], () => headingOf(model, parameter)))
    const combinations = combinationsOf(study, model.scope)
    return { inputs, follow: (solve) => solve(combinations.map((values) => requestFor(project, values))) }
  }
  atField('probe', () => model.find('probes', study.probe))
  if (study.from === study.to) throw new Refusal('must differ from where the search starts', { path: ['to'] })
  return {
    inputs: [headingOf(model, study.parameter)],
    async follow(solve, state) {
      state.goal = await seekGoal(
        study,
        async (value) =>
          (await solve([requestFor(project, { [study.parameter]: value })]))[0].outputs[study.probe] ?? NaN,
      )
    },
  }
}

async function removeSurplusRuns(folder: string, count: number): Promise<void> {
  for (const name of await readdir(folder)) {
    if (!(Number(/^run-(\d{3,})$/.exec(name)?.[1]) > count)) continue
    await clearRun(join(folder, name))
    await rmdir(join(folder, name)).catch(() => undefined)
  }
}

/** Runs one of a project's studies in a folder. A run that fails is no error: its status says so. */
export async function runStudy(
  project: Project,
  name: string,
  folder: string,
  options: StudyOptions = {},
): Promise<StudyState> {
  // A parameter's own value may be one that the study never takes, so only the study's runs can fault the model.
  const { draft } = prepare(project)
  const model = new CheckedModel(project)
  const index = model.indexOf('studies', name)
  model.report.problems.splice(
    0,
    Infinity,
    ...model.report.problems.filter(
      ({ path }) => path?.[0] === 'parameters' || (path?.[0] === 'studies' && path[1] === index),
    ),
  )
  const degree = Math.max(1, ...draft.groups.map(({ type, section }) => section.order ?? type.order))
  const course = model.report.attempt(index < 0 ? ['studies'] : ['studies', index], () =>
    courseOf(model.find('studies', name), model, degree),
  )
  model.report.throwIfErrors()
  await readStudy(folder)
  await requireNoJobIn(folder)

  const outputs = model
    .names('probes')
    .map(
      (probe) =>
        draft.probes.headings.find((heading) => heading.name === probe) ?? { name: probe, quantity: 'ratio' as const },
    )
  const state: StudyState = {
    version: STUDY_VERSION,
    fingerprint: fingerprintOf(project, name),
    modelFingerprint: fingerprintOf(project),
    isComplete: false,
    inputs: course!.inputs,
    outputs,
    runs: [],
  }
  const queue = new RunQueue(folder, state, options)
  return onDisk(`write to ${folder}`, async () => {
    await mkdir(folder, { recursive: true })
    try {
      await course!.follow(async (requests) => {
        const runs = await queue.solve(requests)
        if (options.signal?.aborted) throw new Stopped()
        return runs
      }, state)
      state.isComplete = state.runs.every(({ status }) => status !== 'cancelled')
      await removeSurplusRuns(folder, state.runs.length)
    } catch (error) {
      if (!(error instanceof Stopped)) throw error
    }
    await queue.save()
    return state
  })
}
