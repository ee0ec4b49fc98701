import { isHierarchical } from '../elements/space/basis'
import { ROTATION } from '../elements/unknowns'
import type { Expression } from '../math/expression/parse'
import { areParallel, axesFrom, cylindricalAxes, type AxialFrame } from '../math/frame'
import { cross, distance, dot, perpendicular, subtract, UNIT_VECTORS, vectorAt, type Vector } from '../math/vector'
import { extentOf, nodesOfFace } from '../mesh/mesh'
import { normalOfFace } from '../mesh/topology'
import { axialFrame } from '../model/axial-frame'
import { atField } from '../model/report'
import { Refusal } from '../problems'
import {
  keepEqual,
  traceOf,
  type Apply,
  type ConditionContext,
  type ConstraintRow,
  type Constraints,
  type Effect,
} from './condition'
import { LoadValue } from './load-value'

/** Components under this are round-off of a direction that lies in a coordinate plane. */
const NEGLIGIBLE = 1e-12

/** `first` is the first unknown of the field. */
function along(node: number, direction: Vector, first = 0): ConstraintRow {
  const axes = [0, 1, 2].filter((i) => Math.abs(direction[i]) > NEGLIGIBLE)
  return { unknowns: axes.map((i) => first + 3 * node + i), weights: axes.map((i) => direction[i]) }
}

/** Appends rows whose right sides are zero. */
function withZeros(constraints: Constraints, zeros: ConstraintRow[]): Constraints {
  if (zeros.length === 0) return constraints
  const rows = [...constraints.rows, ...zeros]
  function valuesAt(time: number): Float64Array {
    const values = new Float64Array(rows.length)
    values.set(constraints.valuesAt(time))
    return values
  }
  return { ...constraints, rows, valuesAt }
}

/** Prescribes the motion of each node along those of its three axes that have a value. */
function prescribe(
  condition: { on: string },
  components: (Expression | undefined)[],
  axesOf: (position: Vector) => readonly Vector[],
  context: ConditionContext,
): Effect {
  const trace = traceOf(condition, context)
  const { mesh, modes } = context.body.space
  const values = components.filter((value) => value !== undefined)
  if (values.length === 0) throw new Refusal('holds no direction')
  const directionsAtPoint = (position: Vector): Vector[] =>
    axesOf(position).filter((_, i) => components[i] !== undefined)
  const directionsAt = (node: number): Vector[] => directionsAtPoint(vectorAt(mesh.coordinates, node))
  function directionsOfMode(mode: number): Vector[] {
    const [first, ...others] = modes.corners[mode - mesh.nodeIds.length].map(directionsAt)
    if (others.every((own) => own.every((direction, i) => distance(direction, first[i]) < 1e-9))) return first
    throw new Refusal(
      'cubic and hierarchical elements cannot be held along a direction that turns within them; prescribe x, y and z as expressions',
    )
  }
  const rows = [
    ...trace.nodes.flatMap((node) => directionsAt(node).map((direction) => along(node, direction))),
    ...trace.modes.flatMap((mode) => directionsOfMode(mode).map((direction) => along(mode, direction))),
  ]
  const value = new LoadValue(values)
  const between = context.body.directed.hold(trace.nodes, directionsAtPoint)
  const valuesAt = (time: number): Float64Array => value.onTrace(trace, time)
  return { values, constraints: withZeros({ rows, valuesAt }, between) }
}

export const fixed: Apply<'fixed'> = (condition, context) => {
  const components = [condition.x, condition.y, condition.z].map((isHeld) => (isHeld ? 0 : undefined))
  return prescribe(condition, components, () => UNIT_VECTORS, context)
}

function cartesianAxes(name: string, { model }: ConditionContext): readonly Vector[] {
  const frame = model.find('frames', name)
  if (frame.type !== 'cartesian') throw new Refusal(`"${name}" must be Cartesian`)
  if (areParallel(frame.axis1, frame.axis2)) throw new Refusal(`axes 1 and 2 of "${name}" are parallel`)
  return axesFrom(frame.axis1, frame.axis2)
}

export const displacement: Apply<'displacement'> = (condition, context) => {
  const { x, y, z, frame } = condition
  const axes = frame === undefined ? UNIT_VECTORS : atField('frame', () => cartesianAxes(frame, context))
  return prescribe(condition, [x, y, z], () => axes, context)
}

export const equalDisplacement: Apply<'equal-displacement'> = (condition, context) => {
  const trace = traceOf(condition, context)
  const nodes = trace.nodes.filter((node) => context.isUsed[node])
  const axes = [0, 1, 2].filter((i) => [condition.x, condition.y, condition.z][i])
  if (axes.length === 0) throw new Refusal('holds no direction')
  const [groups, ofModes] = [nodes, trace.modes].map((own) => axes.map((i) => own.map((node) => 3 * node + i)))
  const between = context.body.directed.hold(nodes, () => axes.map((i) => UNIT_VECTORS[i]))
  return { values: [], constraints: withZeros(keepEqual(groups, ofModes.flat()), between) }
}

export const cylindricalDisplacement: Apply<'cylindrical-displacement'> = (condition, context) => {
  const frame: AxialFrame = axialFrame(context.model, condition.frame)
  const { radial, hoop, axial } = condition
  return prescribe(condition, [radial, hoop, axial], (position) => cylindricalAxes(frame, position), context)
}

/** Each flat piece of the selection is held along its own normal. */
export const symmetry: Apply<'symmetry'> = (condition, { selections, unknowns, body: { space, directed } }) => {
  const { mesh } = selections
  const tolerance = 1e-5 * extentOf(mesh)
  const planes: { point: Vector; normal: Vector; nodes: Set<number> }[] = []
  for (const face of selections.on(condition, 'faces')) {
    const nodes = space.functionsOf('faces', face).nodes.filter((node) => !space.idle.has(node))
    const positions = nodesOfFace(mesh, face).map((node) => vectorAt(mesh.coordinates, node))
    // A hierarchical face may bulge between corners that lie in a plane.
    if (isHierarchical(space.basisOf('faces', face).enrichment))
      positions.push(space.shapeOf('faces', face)([0.2, 0.3, 0]))
    const own = { point: positions[0], normal: normalOfFace(mesh, face), nodes: new Set<number>() }
    const holds = ({ point, normal }: typeof own): boolean =>
      positions.every((x) => Math.abs(dot(subtract(x, point), normal)) <= tolerance + 1e-5 * distance(x, point))
    let plane = planes.find((other) => holds(other) && Math.abs(dot(other.normal, own.normal)) > 0.999)
    if (!plane) {
      // A curved surface shows as a fold too shallow to be a meant edge.
      const isCurved = planes.some(
        (other) => Math.abs(dot(other.normal, own.normal)) > 0.87 && nodes.some((node) => other.nodes.has(node)),
      )
      if (isCurved || !holds(own)) {
        throw new Refusal(
          `"${condition.on}" is curved; a symmetry needs flat faces. For a cylinder, prescribe the radial displacement`,
          { path: ['on'] },
        )
      }
      planes.push((plane = own))
    }
    for (const node of nodes) plane.nodes.add(node)
  }
  const rows = planes.flatMap(({ normal, nodes }) => {
    const inPlane = [perpendicular(normal), cross(normal, perpendicular(normal))]
    const turning = [...nodes].filter((node) => space.rotationForms[node])
    return [
      ...[...nodes].map((node) => along(node, normal)),
      ...turning.flatMap((node) => inPlane.map((axis) => along(node, axis, unknowns.find(ROTATION)!.start))),
      ...directed.hold(nodes, () => [normal]),
    ]
  })
  return { values: [], constraints: { rows, valuesAt: () => new Float64Array(rows.length) } }
}
