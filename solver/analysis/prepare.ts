import { applyConditions } from '../conditions/apply-conditions'
import type { AppliedCondition } from '../conditions/condition'
import { constraintSets, type ConstraintSet } from '../conditions/constraint-set'
import { isFatigueStep, Timeline, type TimedStep } from '../conditions/timeline'
import { buildSections } from '../elements/sections'
import type { TermSpec } from '../elements/term'
import { Unknowns } from '../elements/unknowns'
import type { CheckedMaterial } from '../materials/checked-material'
import type { Mesh, NamedMesh } from '../mesh/mesh'
import { Selections } from '../mesh/selections'
import { CheckedModel } from '../model/checked-model'
import type { FieldName } from '../model/fields'
import { reportOmissions } from '../model/omissions'
import type { Project } from '../model/schema/project'
import { InputError, type Problem } from '../problems'
import { CONTACT_FIELDS } from '../results/contact-fields'
import { recoveryTargets, type RecoveryTargets } from '../results/nodal-recovery'
import { Probes } from '../results/probes'
import { splitAtRegions, type ResultMesh } from '../results/result-mesh'
import { measuredMesh, type MeshCache } from './mesh-cache'
import { checkSteps } from './step-checks'

/** A sound model, ready to run once. */
export interface Plan {
  readonly model: CheckedModel
  readonly mesh: Mesh
  readonly unknowns: Unknowns
  readonly terms: readonly TermSpec[]
  /** Of each cell. */
  readonly materials: readonly (CheckedMaterial | undefined)[]
  /** A term's `drive` is a place in this list. */
  readonly conditions: readonly AppliedCondition[]
  readonly steps: readonly TimedStep[]
  /** One for each step. */
  readonly constraints: readonly ConstraintSet[]
  readonly resultMesh: ResultMesh
  readonly recovery: RecoveryTargets
  readonly probes: Probes
}

export interface Prepared {
  readonly model: CheckedModel
  /** Of the parts that are sound. */
  readonly mesh: NamedMesh
  readonly selections: Selections
  readonly volume: number
  readonly problems: Problem[]
  /** The sound items, whatever is wrong with the others. It is for drawing, not for running. */
  readonly draft: Plan
  /** Only if no problem is an error. */
  readonly plan?: Plan
}

/** Builds as much of a model as can be built, and finds all that is wrong with it. */
export function prepare(project: Project, meshes?: MeshCache): Prepared {
  const model = new CheckedModel(project)
  const { report } = model
  reportOmissions(project, report)
  const { mesh, volumes } = meshes ? meshes.meshOf(model) : measuredMesh(model)
  const selections = new Selections(model, mesh)

  const unknowns = new Unknowns(mesh)
  const body = buildSections(model, selections, unknowns)
  const timeline = new Timeline(model)
  const conditions = applyConditions({ model, selections, unknowns, body, volumes }, timeline)
  const loads = conditions.flatMap(({ terms = [] }, drive) => terms.map((term) => ({ ...term, drive })))
  const terms = [...body.terms, ...loads]
  const resultMesh = splitAtRegions(mesh, body.regions)
  const recovery = recoveryTargets(resultMesh, terms)
  const widths = new Map<FieldName, number>([
    ['displacement', 3],
    ['reaction', 3],
  ])
  if (timeline.steps.some(({ type }) => type === 'dynamic')) widths.set('velocity', 3)
  if (conditions.some(({ contact }) => contact)) for (const name of CONTACT_FIELDS) widths.set(name, 1)
  if (timeline.steps.some(isFatigueStep)) widths.set('mean_strain', 1).set('alternating_strain', 1)
  if (unknowns.find('potential')) widths.set('potential', 1).set('charge', 1)
  for (const { name, width } of recovery.fields) widths.set(name, width)
  const probes = new Probes({ model, selections, mesh: resultMesh, widths })

  const { steps } = timeline
  const constraints = constraintSets(conditions, steps)
  const { sets: _sets, ...arrays } = mesh
  const plan = {
    model,
    mesh: arrays,
    unknowns,
    terms,
    materials: body.materials,
    conditions,
    steps,
    constraints,
    resultMesh,
    recovery,
    probes,
  }
  checkSteps(plan)
  const volume = volumes.reduce((sum, part) => sum + part, 0)
  return {
    model,
    mesh,
    selections,
    volume,
    problems: report.problems,
    draft: plan,
    plan: report.hasErrors ? undefined : plan,
  }
}

/** The plan of a model that must be sound. */
export function planOf(project: Project): Plan {
  const { plan, problems } = prepare(project)
  if (!plan) throw new InputError(problems.filter(({ severity }) => severity === 'error'))
  return plan
}
