import type { AppliedCondition } from '../conditions/condition'
import type { Conflict } from '../conditions/constraint-set'
import { connectedDielectrics } from '../conditions/grounding'
import { looseBodies } from '../conditions/rigid-body'
import { timeAt, type Curve, type Stage, type TimedStep } from '../conditions/timeline'
import type { SolidData } from '../elements/solid/solid-data'
import { nodesOfUnknowns, ROTATION } from '../elements/unknowns'
import { namesIn } from '../math/expression/evaluate'
import { idsOf, isPlane, nodesOfCell, sortedSet } from '../mesh/mesh'
import { listSome } from '../problems'
import { checkBuckling } from './buckling-checks'
import { checkMedia, checkMediaIn } from './diffusion-checks'
import { highestOrder } from './order-study'
import type { Plan } from './prepare'

export function describeConflict({ mesh, unknowns }: Plan, conflict: Conflict): { message: string; nodes: number[] } {
  const nodeOf = nodesOfUnknowns(unknowns)
  const nodes = idsOf(mesh.nodeIds, sortedSet(conflict.unknowns.map((unknown) => unknowns.hosts[nodeOf[unknown]])))
  const [first, second] = conflict.conditions.map(({ name }) => `"${name}"`)
  const who = first === second ? `${first} asks` : `${first} and ${second} ask`
  return { message: `${who} for different values at nodes ${listSome(nodes)}`, nodes }
}

/** Finds what only shows when the conditions of a step act together. */
export function checkSteps(plan: Plan): void {
  const { model, steps, constraints } = plan
  // A faulty condition is missing from the sets, and its absence is no news.
  const isWhole = !model.hasErrorsIn(
    'parts',
    'selections',
    'conditions',
    'amplitudes',
    'frames',
    'steps',
    'materials',
    'sections',
  )
  if (isWhole && model.settings.solver.orderStudy && highestOrder(plan) === 0)
    model.report.error(['solver', 'orderStudy'], 'needs a section of hierarchical elements')
  if (isWhole) checkMedia(plan)
  const held = new Set<unknown>()
  for (const [k, step] of steps.entries()) {
    if (
      'increments' in step &&
      step.increments.type === 'automatic' &&
      step.increments.minimum > step.increments.maximum
    ) {
      model.report.error(['steps', step.index, 'increments'], 'the smallest increment is larger than the largest')
    }
    if (!isWhole) continue
    checkValues(plan, step)
    checkMediaIn(plan, step)
    if (step.type === 'arc-length') checkArcLength(plan, step)
    if (step.type === 'buckling') checkBuckling(plan, step)
    if (constraints[k] !== constraints[k - 1]) checkGround(plan, step)
    // Inertia holds a free body.
    if (
      step.type === 'dynamic' ||
      step.type === 'modes' ||
      (held.has(constraints[k]) && !plan.conditions.some(({ contact, drive }) => contact && drive.changesIn(step)))
    )
      continue
    held.add(constraints[k])
    checkSupport(plan, step)
  }
}

function checkArcLength({ model, conditions, terms }: Plan, step: Extract<TimedStep, { type: 'arc-length' }>): void {
  const path = ['steps', step.index]
  const changing = conditions.filter(({ drive }) => drive.changesIn(step))
  const ending = changing.find(({ drive }) => !drive.isActive(step))
  if (ending) model.report.error(path, `"${ending.name}" ends here, but an arc-length step can only add conditions`)
  const moving = changing.find(({ contact, values }) => contact && values.some((value) => value !== 0))
  if (moving)
    model.report.error(
      path,
      `"${moving.name}" starts to move here, but an arc-length step cannot drive a rigid surface`,
    )
  const stage = (loadFactor: number): Stage => ({ step, fraction: 0, loadFactor, reached: [] })
  const isScaled = ({ drive, values }: AppliedCondition): boolean =>
    values.some((value) => value !== 0) && drive.levelAt(stage(0)).factor !== drive.levelAt(stage(1)).factor
  if (!ending && !changing.some(isScaled)) {
    model.report.error(
      path,
      'has nothing to scale: add a load, displacement or voltage that starts in this step, without an amplitude',
    )
  }
  const varies = ({ at }: Curve): boolean =>
    [0.1, 0.37, 1].some((fraction) => at(timeAt(step, fraction)) !== at(step.start))
  for (const { name, drive } of conditions) {
    if (!drive.isActive(step) || !drive.curves.some(varies)) continue
    model.report.warn(path, `no time passes in an arc-length step, so "${name}" keeps its value of time ${step.start}`)
  }
  if (step.until) model.report.attempt([...path, 'until', 'probe'], () => model.find('probes', step.until!.probe))
  if (terms.some(({ kind, data }) => kind === 'solid' && (data as SolidData).law.branches?.length)) {
    model.report.warn(path, 'no time passes in an arc-length step, so viscous branches do not relax in it')
  }
}

function checkGround({ model, mesh, terms, unknowns, constraints, conditions }: Plan, step: TimedStep): void {
  const potential = unknowns.find('potential')
  if (!potential) return
  const { rows, sources } = constraints[step.index]
  const dielectrics = connectedDielectrics(terms, potential, mesh.nodeIds.length, rows)
  for (const { cells } of dielectrics.filter(({ fixedBy }) => fixedBy.length === 0).slice(0, 10)) {
    const elements = idsOf(mesh.elementIds, cells)
    const message = `the dielectric of elements ${listSome(elements)} has no ground, so its potential is undetermined; add a ground or a voltage`
    model.report.error(['steps', step.index], message, { elements })
  }

  const isLive = ({ values }: AppliedCondition): boolean => values.some((value) => value !== 0)
  if (conditions.some((own) => own.electric === 'charge' && isLive(own))) return
  const electrodes = dielectrics.map(({ fixedBy }) => new Set(fixedBy.map((row) => sources[row])))
  for (const own of conditions) {
    if (own.electric !== 'voltage' || !isLive(own)) continue
    const isUniform = own.values.every((value) => [...namesIn(value)].every((name) => name === 't'))
    const touched = electrodes.filter((set) => set.has(own))
    if (!isUniform || touched.length === 0 || touched.some(({ size }) => size > 1)) continue
    const message = `in step "${step.name}", its dielectric has no other electrode, so it makes no field; none crosses a gap, a contact or a material without a permittivity`
    model.report.warn(['conditions', own.index], message)
  }
}

function checkValues(plan: Plan, step: TimedStep): void {
  const { report } = plan.model
  const set = plan.constraints[step.index]
  const sides = set.rightSides({ step, fraction: 1, loadFactor: 1, reached: [] }, new Float64Array(plan.unknowns.size))
  const undefinedRow = sides.findIndex((value) => !Number.isFinite(value))
  if (undefinedRow >= 0) {
    const message = `its value is not a finite number everywhere at the end of step "${step.name}"`
    return report.error(['conditions', set.sources[undefinedRow].index], message)
  }
  const isOutOfPlane = (unknown: number): boolean => unknown < plan.unknowns.displacementCount && unknown % 3 === 2
  const leaving = set.rows.findIndex(
    ({ unknowns }, row) =>
      isPlane(plan.mesh) && unknowns.some(isOutOfPlane) && (sides[row] !== 0 || !unknowns.every(isOutOfPlane)),
  )
  if (leaving >= 0) return report.error(['conditions', set.sources[leaving].index], 'a 2D model cannot move along z')
  for (const { name, index, electric, constraints } of set.conditions) {
    const own = new Set(electric === 'charge' ? constraints!.rows.flatMap(({ unknowns }) => unknowns) : [])
    const rival =
      own.size && set.sources.find((source, row) => source.name !== name && own.has(set.rows[row].unknowns[0]))
    if (rival)
      return report.error(
        ['conditions', index],
        `in step "${step.name}", it touches the electrode "${rival.name}", and would lose its charge to it`,
      )
  }
  for (const conflict of set.conflicts(sides)) {
    const { message, nodes } = describeConflict(plan, conflict)
    report.error(['conditions', conflict.conditions[1].index], `in step "${step.name}", ${message}`, { nodes })
  }
}

function checkSupport({ model, mesh, space, unknowns, constraints, conditions }: Plan, step: TimedStep): void {
  const surfaces = conditions
    .flatMap(({ contact, drive }) => (contact && drive.isActive(step) ? contact(drive) : []))
    .flatMap(({ surface, other = surface }) => [surface, other])
  const mayTouch = (cell: number): boolean =>
    nodesOfCell(mesh, cell).some((node) => surfaces.some((surface) => surface.has(node)))
  const loose = looseBodies(space, constraints[step.index].rows, unknowns.find(ROTATION)).filter(
    ({ cells }) => !cells.some(mayTouch),
  )
  for (const { cells, motions } of loose.slice(0, 10)) {
    const elements = idsOf(mesh.elementIds, cells)
    const body = cells.length === mesh.elementIds.length ? 'the model' : `the body of elements ${listSome(elements)}`
    const message = `${body} is free to ${motions.join(' and to ')} as a rigid body; add a support that holds it`
    model.report.error(['steps', step.index], message, { elements })
  }
}
