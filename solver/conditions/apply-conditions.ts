import type { Body } from '../elements/sections'
import type { Unknowns } from '../elements/unknowns'
import { nodesOfCell } from '../mesh/mesh'
import type { Selections } from '../mesh/selections'
import type { CheckedModel } from '../model/checked-model'
import type { Condition } from '../model/schema/conditions'
import type { AppliedCondition, Apply } from './condition'
import { charge, ground, surfaceCharge, voltage } from './electrodes'
import { initialVelocity } from './initial-velocity'
import { bodyForce, force, pressure, traction } from './loads'
import { cylindricalDisplacement, displacement, equalDisplacement, fixed, symmetry } from './supports'
import type { Timeline } from './timeline'

const APPLY: { [Type in Condition['type']]: Apply<Type> } = {
  fixed,
  symmetry,
  displacement,
  'cylindrical-displacement': cylindricalDisplacement,
  'equal-displacement': equalDisplacement,
  pressure,
  force,
  traction,
  'body-force': bodyForce,
  ground,
  voltage,
  charge,
  'surface-charge': surfaceCharge,
  'initial-velocity': initialVelocity,
}

export function applyConditions(
  model: CheckedModel,
  selections: Selections,
  unknowns: Unknowns,
  body: Body,
  timeline: Timeline,
): AppliedCondition[] {
  const { mesh } = selections
  const isUsed = new Uint8Array(mesh.nodeIds.length)
  for (const node of mesh.cellNodes) isUsed[node] = 1
  const isDielectric = new Uint8Array(isUsed.length)
  body.materials.forEach((material, cell) => {
    if (material?.law.electric !== undefined) for (const node of nodesOfCell(mesh, cell)) isDielectric[node] = 1
  })
  return model.each('conditions', (condition, index) => {
    const effect = APPLY[condition.type](condition as never, { model, selections, unknowns, isUsed, isDielectric })
    if (condition.steps?.length === 0) model.report.warn(['conditions', index, 'steps'], 'is active in no step')
    return { ...effect, name: condition.name, index, drive: timeline.driveOf(condition, effect.values) }
  })
}
