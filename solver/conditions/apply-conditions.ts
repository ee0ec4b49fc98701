import type { Unknowns } from '../elements/unknowns'
import type { Selections } from '../mesh/selections'
import type { CheckedModel } from '../model/checked-model'
import type { Condition } from '../model/schema/conditions'
import type { AppliedCondition, Apply } from './condition'
import { bodyForce, force, pressure, traction } from './loads'
import { cylindricalDisplacement, displacement, fixed, symmetry } from './supports'
import type { Timeline } from './timeline'

const APPLY: { [Type in Condition['type']]: Apply<Type> } = {
  fixed,
  symmetry,
  displacement,
  'cylindrical-displacement': cylindricalDisplacement,
  pressure,
  force,
  traction,
  'body-force': bodyForce,
}

export function applyConditions(
  model: CheckedModel,
  selections: Selections,
  unknowns: Unknowns,
  timeline: Timeline,
): AppliedCondition[] {
  const { mesh } = selections
  const isUsed = new Uint8Array(mesh.nodeIds.length)
  for (const node of mesh.cellNodes) isUsed[node] = 1
  return model.each('conditions', (condition, index) => {
    const effect = APPLY[condition.type](condition as never, { model, selections, unknowns, isUsed })
    if (condition.steps?.length === 0) model.report.warn(['conditions', index, 'steps'], 'is active in no step')
    return { ...effect, name: condition.name, index, drive: timeline.driveOf(condition, effect.values) }
  })
}
