import { ROTATION } from '../elements/unknowns'
import type { CreateTerm } from '../elements/term'
import { RotationVector } from '../math/rotation'
import { UNIT_VECTORS } from '../math/vector'
import { flagsOf, idsOf, nodesOfCell } from '../mesh/mesh'
import { atField } from '../model/report'
import { listSome, Refusal } from '../problems'
import type { Apply, ConditionContext, Effect } from './condition'
import { createDeadLoad, type LoadData } from './dead-load'
import { LoadValue } from './load-value'
import { spreadLoad } from './loads'

const hasFibres = (cell: number, { body }: ConditionContext): boolean =>
  body.space.traitsOf(cell).directed === 'fibre-rotation'

/** Refuses nodes that have no true rotation. Returns the first unknown of the rotations. */
function requireRotations(nodes: Int32Array, context: ConditionContext, instead: string): number {
  const { mesh, rotationForms } = context.body.space
  const ids = idsOf(
    mesh.nodeIds,
    nodes.filter((node) => !rotationForms[node]),
  )
  if (ids.length === 0) return context.unknowns.find(ROTATION)!.start
  const lack = mesh.elementIds.some((_, cell) => hasFibres(cell, context))
    ? 'have no true rotations (those of fibres are not the rotation of the material)'
    : 'have no rotations'
  const message = `nodes ${listSome(ids)} ${lack}; use the rotation-vector or quaternion formulation, or ${instead}`
  throw new Refusal(message, { path: ['on'], nodes: ids })
}

/** Only differences of fibre rotations count, so to hold them is to keep them alike within each cell. */
function holdFibres(nodes: Int32Array, axes: number[], context: ConditionContext): Effect | undefined {
  const { space, directed } = context.body
  const isListed = flagsOf(nodes, space.mesh.nodeIds.length)
  const groups = [...space.mesh.elementIds.keys()]
    .filter((cell) => hasFibres(cell, context))
    .map((cell) => [...nodesOfCell(space.mesh, cell)].filter((node) => isListed[node]))
  if (new Set(groups.flat()).size < nodes.length) return undefined
  const directions = axes.map((i) => UNIT_VECTORS[i])
  const rows = groups.flatMap(([first, ...others]) => others.flatMap((node) => directed.alike(node, first, directions)))
  return { values: [], constraints: { rows, valuesAt: () => new Float64Array(rows.length) } }
}

export const rotation: Apply<'rotation'> = (condition, context) => {
  const { selections } = context
  const nodes = selections.on(condition, 'nodes')
  const components = [condition.x, condition.y, condition.z]
  const axes = [0, 1, 2].filter((i) => components[i] !== undefined)
  if (axes.length === 0) throw new Refusal('holds no rotation')
  const values = axes.map((i) => components[i]!)
  const ofFibres = values.every((value) => value === 0) && holdFibres(nodes, axes, context)
  if (ofFibres) return ofFibres
  const start = requireRotations(nodes, context, 'prescribe displacements')
  const rows = [...nodes].flatMap((node) => axes.map((i) => ({ unknowns: [start + 3 * node + i], weights: [1] })))
  const value = new LoadValue(values)
  const valuesAt = (time: number): Float64Array =>
    Float64Array.from([...nodes].flatMap((node) => [...value.atNode(selections.mesh.coordinates, node, time)]))
  return { values, constraints: { rows, valuesAt } }
}

export const moment: Apply<'moment'> = (condition, context) => {
  const { selections, body } = context
  const nodes = selections.on(condition, 'nodes')
  const start = requireRotations(nodes, context, 'apply a pair of forces')
  const forms = new Set(Array.from(nodes, (node) => body.space.rotationForms[node]))
  if (forms.size > 1) throw new Refusal('spans both forms of rotation; give each a moment of its own', { path: ['on'] })
  const isFollower = forms.has('vector')
  const isTotal = condition.distribution === 'total'
  const entity = isTotal ? atField('on', () => selections.get(condition.on)).entity : 'nodes'
  const unknownsOf = (own: number[]): number[] => own.flatMap((node) => [0, 1, 2].map((i) => start + 3 * node + i))
  return spreadLoad(
    condition,
    { entity, value: condition.value, isTotal, unknownsOf, kind: 'moment', isFollower },
    context,
  )
}

/** A moment about a fixed axis works on a rotation vector as Sᵀ m. */
export const createMoment: CreateTerm<LoadData> = (spec, mesh) => {
  const load = createDeadLoad(spec, mesh)
  if (spec.tangent === 'none') return load
  const turn = new RotationVector()
  return {
    evaluate(block, work) {
      const { values, residual, tangent, size } = work
      load.evaluate(block, work)
      for (let at = 0; at < size; at += 3) {
        for (let i = 0; i < 3; i++) turn.vector[i] = values[at + i]
        turn.update()
        if (work.withTangent) turn.addCurvature(residual, at, tangent, at * size + at, size)
        turn.pullBack(residual, at, 1)
      }
      return true
    },
  }
}
