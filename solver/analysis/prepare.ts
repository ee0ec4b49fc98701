import { applyConditions } from '../conditions/apply-conditions'
import type { AppliedCondition } from '../conditions/condition'
import { constraintSets, type ConstraintSet } from '../conditions/constraint-set'
import { isFatigueStep, Timeline, type TimedStep } from '../conditions/timeline'
import { buildBody } from '../elements/body'
import type { ElementGroup } from '../elements/sections'
import type { Space } from '../elements/space/space'
import type { TermSpec } from '../elements/term'
import { ROTATION, type Unknowns } from '../elements/unknowns'
import type { CheckedMaterial } from '../materials/checked-material'
import type { Mesh, NamedMesh } from '../mesh/mesh'
import { Selections } from '../mesh/selections'
import { CheckedModel } from '../model/checked-model'
import type { FieldName } from '../model/fields'
import { asProject } from '../model/migrations'
import { reportOmissions } from '../model/omissions'
import type { Project } from '../model/schema/project'
import { FORMULATIONS } from '../model/schema/sections'
import { InputError, type Problem } from '../problems'
import { CONTACT_FIELDS } from '../results/contact-fields'
import { diffusingFieldNames } from '../results/diffusing-fields'
import { recoveryTargets, type RecoveryTargets } from '../results/nodal-recovery'
import { Probes } from '../results/probes'
import { resultMeshOf, type ResultMesh } from '../results/result-mesh'
import { measuredMesh, type MeshCache } from './mesh-cache'
import { checkSteps } from './step-checks'
import { announce, elementUsage, materialUsage } from './usage'

/** A sound model, ready to run once. */
export interface Plan {
  readonly model: CheckedModel
  readonly mesh: Mesh
  readonly space: Space
  readonly groups: readonly ElementGroup[]
  readonly unknowns: Unknowns
  readonly terms: readonly TermSpec[]
  /** Of each cell. */
  readonly materials: readonly (CheckedMaterial | undefined)[]
  readonly volumes: Float64Array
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

/** A script may pass what is no project at all. Its shape is looked at only then, since that takes long for a large mesh. */
function checkedModel(project: Project): CheckedModel {
  try {
    return new CheckedModel(project)
  } catch (error) {
    asProject(project)
    throw error
  }
}

/** Builds as much of a model as can be built, and finds all that is wrong with it. */
export function prepare(project: Project, meshes?: MeshCache): Prepared {
  const model = checkedModel(project)
  const { report } = model
  reportOmissions(project, report)
  const { mesh, volumes: ofNodes } = meshes ? meshes.meshOf(model) : measuredMesh(model)
  const selections = new Selections(model, mesh)

  const body = buildBody(model, selections, ofNodes)
  const { space, groups, unknowns, volumes } = body
  const timeline = new Timeline(model)
  const conditions = applyConditions({ model, selections, unknowns, body, volumes }, timeline)
  const loads = conditions.flatMap(({ terms = [] }, drive) => terms.map((term) => ({ ...term, drive })))
  const terms = [...body.terms, ...loads]
  const resultMesh = resultMeshOf(space, body.regions)
  const recovery = recoveryTargets(resultMesh, terms)
  const widths = new Map<FieldName, number>([
    ['displacement', 3],
    ['reaction', 3],
  ])
  if (timeline.steps.some(({ type }) => type === 'dynamic')) widths.set('velocity', 3)
  if (conditions.some(({ contact }) => contact)) for (const name of CONTACT_FIELDS) widths.set(name, 1)
  if (timeline.steps.some(isFatigueStep)) widths.set('mean_strain', 1).set('alternating_strain', 1)
  if (unknowns.find(ROTATION)) widths.set('rotation', 3).set('reaction_moment', 3)
  if (unknowns.find('potential')) widths.set('potential', 1).set('charge', 1)
  for (const name of diffusingFieldNames(unknowns)) widths.set(name, 1)
  for (const { name, width } of recovery.fields) widths.set(name, width)
  const probes = new Probes({ model, selections, body, mesh: resultMesh, widths })

  const { steps } = timeline
  const constraints = constraintSets(conditions, steps)
  const { sets: _sets, shapeOf: _shapeOf, ...arrays } = mesh
  const plan = {
    model,
    mesh: arrays,
    space,
    groups,
    unknowns,
    terms,
    materials: body.materials,
    volumes,
    conditions,
    steps,
    constraints,
    resultMesh,
    recovery,
    probes,
  }
  checkSteps(plan)
  for (const group of groups) [elementUsage(group), materialUsage(group.material.definition.name)].forEach(announce)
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

export interface ElementChoice {
  section: string
  /** The section's place in the project. */
  index: number
  cell: string
  count: number
  formulation: string
  title: string
  /** Of an automatic choice. */
  reason?: string
}

export function elementChoices({ groups }: Plan): ElementChoice[] {
  return groups.map(({ section, index, type, cells, name, reason }) => ({
    section: section.name,
    index,
    cell: type.name,
    count: cells.length,
    formulation: name,
    title: FORMULATIONS[name],
    reason,
  }))
}

/** The plan of a model that must be sound. */
export function planOf(project: Project): Plan {
  const { plan, problems } = prepare(project)
  if (!plan) throw new InputError(problems.filter(({ severity }) => severity === 'error'))
  return plan
}
