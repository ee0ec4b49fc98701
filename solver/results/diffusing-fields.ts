import { GEL, TISSUE, type Unknowns } from '../elements/unknowns'
import type { FieldName } from '../model/fields'
import type { FieldArrays } from './frame'
import { atPoints, type ResultMesh } from './result-mesh'

/** A node is activated when its potential rises through this, in mV. */
const ACTIVATION = -40

/** Sets the time of each node's latest activation from the step between two states. */
export function noteActivation(
  times: Float64Array,
  before: Float64Array,
  after: Float64Array,
  from: number,
  to: number,
): void {
  after.forEach((potential, node) => {
    if (before[node] < ACTIVATION && potential >= ACTIVATION)
      times[node] = from + ((to - from) * (ACTIVATION - before[node])) / (potential - before[node])
  })
}

/** A field of the nodes at the points, where `marker`, a field of the material that has it, is a number at some copy of the node. */
export function whereDefined(mesh: ResultMesh, values: Float64Array, marker: Float64Array): Float64Array {
  const isDefined = new Uint8Array(mesh.nodeOfPoint.length)
  mesh.nodeOfPoint.forEach((node, point) => (isDefined[node] ||= +!Number.isNaN(marker[point])))
  return atPoints(mesh, values, 1).map((value, point) => (isDefined[mesh.nodeOfPoint[point]] ? value : NaN))
}

export function diffusingFieldNames(unknowns: Unknowns): FieldName[] {
  return [
    ...(unknowns.find(GEL) ? (['chemical_potential'] as const) : []),
    ...(unknowns.find(TISSUE) ? (['membrane_potential', 'activation_time'] as const) : []),
  ]
}

export function diffusingFields(
  { unknowns, resultMesh }: { unknowns: Unknowns; resultMesh: ResultMesh },
  values: Float64Array,
  activation: Float64Array,
  points: FieldArrays,
): FieldArrays {
  const [gel, tissue] = [GEL, TISSUE].map((name) => unknowns.within(name, values))
  return {
    ...(gel && { chemical_potential: whereDefined(resultMesh, gel, points.polymer_fraction!) }),
    ...(tissue && {
      membrane_potential: whereDefined(resultMesh, tissue, points.active_tension!),
      activation_time: whereDefined(resultMesh, activation, points.active_tension!),
    }),
  }
}
