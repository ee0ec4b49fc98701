import { vectorAt } from '../math/vector'
import { potentialOf, POTENTIALS, type Potential } from '../elements/unknowns'
import { nodesOfCell } from '../mesh/mesh'
import type { Condition } from '../model/schema/conditions'
import type { AppliedCondition, Apply, ConditionContext } from './condition'
import { contact, rigidCylinder, rigidPlane, rigidSphere } from './contact/contact-conditions'
import { tie } from './contact/tie'
import { bath, initialState, membranePotential, solventFlux, stimulus } from './diffusion'
import { charge, ground, surfaceCharge, voltage } from './electrodes'
import { equation, equationList } from './equation'
import { initialVelocity } from './initial-velocity'
import { bodyForce, force, pressure, traction } from './loads'
import { moment, rotation } from './rotations'
import { cylindricalDisplacement, displacement, equalDisplacement, fixed, symmetry } from './supports'
import type { Timeline } from './timeline'

const APPLY: { [Type in Condition['type']]: Apply<Type> } = {
  fixed,
  symmetry,
  displacement,
  'cylindrical-displacement': cylindricalDisplacement,
  'equal-displacement': equalDisplacement,
  rotation,
  pressure,
  force,
  moment,
  traction,
  'body-force': bodyForce,
  contact,
  'rigid-plane': rigidPlane,
  'rigid-sphere': rigidSphere,
  'rigid-cylinder': rigidCylinder,
  tie,
  equation,
  'equation-list': equationList,
  ground,
  voltage,
  charge,
  'surface-charge': surfaceCharge,
  'initial-state': initialState,
  bath,
  'solvent-flux': solventFlux,
  stimulus,
  'membrane-potential': membranePotential,
  'initial-velocity': initialVelocity,
}

export function applyConditions(
  given: Omit<ConditionContext, 'isUsed' | 'carries'>,
  timeline: Timeline,
): AppliedCondition[] {
  const { model, selections, body } = given
  const { mesh } = selections
  const isUsed = new Uint8Array(mesh.nodeIds.length)
  for (const node of mesh.cellNodes) isUsed[node] = 1
  // A reference node has no cell, and passes its load on through equations.
  const linked = new Set(model.each('conditions', (item) => (item.type === 'equation-list' ? item.nodes : [])).flat())
  if (linked.size) mesh.nodeIds.forEach((id, node) => linked.has(id) && (isUsed[node] = 1))
  const bits = new Uint8Array(isUsed.length)
  body.materials.forEach((material, cell) => {
    const field = material && potentialOf(material.law)
    if (field) for (const node of nodesOfCell(mesh, cell)) bits[node] |= 1 << POTENTIALS.indexOf(field)
  })
  const carries = (field: Potential, node: number): boolean => ((bits[node] >> POTENTIALS.indexOf(field)) & 1) === 1
  const places = [0, 0.4, 1].map((share) => vectorAt(mesh.coordinates, Math.floor(share * (mesh.nodeIds.length - 1))))
  return model.each('conditions', (condition, index) => {
    const effect = APPLY[condition.type](condition as never, { ...given, isUsed, carries })
    if ('steps' in condition && condition.steps?.length === 0)
      model.report.warn(['conditions', index, 'steps'], 'is active in no step')
    return {
      ...effect,
      name: condition.name,
      index,
      drive: timeline.driveOf(condition, effect.values, places, effect.corners),
    }
  })
}
