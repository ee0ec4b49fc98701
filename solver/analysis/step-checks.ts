import type { Conflict } from '../conditions/constraint-set'
import { looseBodies } from '../conditions/rigid-body'
import type { TimedStep } from '../conditions/timeline'
import { nodesOfUnknowns } from '../elements/unknowns'
import { idsOf, sortedSet } from '../mesh/mesh'
import { listSome } from '../problems'
import type { Plan } from './prepare'

export function describeConflict({ mesh, unknowns }: Plan, conflict: Conflict): { message: string; nodes: number[] } {
  const nodeOf = nodesOfUnknowns(unknowns)
  const nodes = idsOf(mesh.nodeIds, sortedSet(conflict.unknowns.map((unknown) => nodeOf[unknown])))
  const [first, second] = conflict.conditions.map(({ name }) => `"${name}"`)
  const who = first === second ? `${first} asks` : `${first} and ${second} ask`
  return { message: `${who} for different values at nodes ${listSome(nodes)}`, nodes }
}

/** Finds what only shows when the conditions of a step act together. */
export function checkSteps(plan: Plan): void {
  const { model, steps, constraints } = plan
  for (const [k, step] of steps.entries()) {
    const { increments } = step
    if (increments.type === 'automatic' && increments.minimum > increments.maximum) {
      model.report.error(['steps', step.index, 'increments'], 'the smallest increment is larger than the largest')
    }
    // A faulty condition is missing from the sets, and its absence is no news.
    if (model.hasErrorsIn('parts', 'selections', 'conditions', 'amplitudes', 'frames', 'steps')) return
    checkValues(plan, step)
    if (constraints[k] !== constraints[k - 1]) checkSupport(plan, step)
  }
}

function checkValues(plan: Plan, step: TimedStep): void {
  const { report } = plan.model
  const set = plan.constraints[step.index]
  const sides = set.rightSides(step, 1, new Float64Array(plan.unknowns.size))
  const undefinedRow = sides.findIndex((value) => !Number.isFinite(value))
  if (undefinedRow >= 0) {
    const message = `its value is not a finite number everywhere at the end of step "${step.name}"`
    return report.error(['conditions', set.sources[undefinedRow].index], message)
  }
  for (const conflict of set.conflicts(sides)) {
    const { message, nodes } = describeConflict(plan, conflict)
    report.error(['conditions', conflict.conditions[1].index], `in step "${step.name}", ${message}`, { nodes })
  }
}

function checkSupport({ model, mesh, constraints }: Plan, step: TimedStep): void {
  for (const { cells, motions } of looseBodies(mesh, constraints[step.index].rows).slice(0, 10)) {
    const elements = idsOf(mesh.elementIds, cells)
    const body = cells.length === mesh.elementIds.length ? 'the model' : `the body of elements ${listSome(elements)}`
    const message = `${body} is free to ${motions.join(' and to ')} as a rigid body; add a support that holds it`
    model.report.error(['steps', step.index], message, { elements })
  }
}
