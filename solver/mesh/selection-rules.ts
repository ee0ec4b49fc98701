import { add, cross, distance, dot, normalize, radians, scale, subtract, vectorAt, type Vector } from '../math/vector'
import { atField } from '../model/report'
import type { Entity, SelectionRule } from '../model/schema/selections'
import { Refusal } from '../problems'
import { IdIndex } from './id-index'
import { centreOf, cornersOfFace, extentOf, faceOf, sortedSet, typeOfCell, type Mesh, type Selection } from './mesh'
import type { Selections } from './selections'
import { FaceEdges, normalOfFace } from './topology'

type Rule<Type extends SelectionRule['type']> = Extract<SelectionRule, { type: Type }>

/** Relative to the size of the model. */
export const TOLERANCE = 1e-6

export function applyRule(rule: SelectionRule, selections: Selections): Selection {
  if (rule.type === 'ids') return listed(rule, selections.mesh)
  if (rule.type === 'combination') return combination(rule, selections)

  const { mesh } = selections
  const { within } = rule
  const entity: Entity = rule.type === 'surface' ? 'faces' : rule.entity
  const candidates = within
    ? selections.convert(
        atField('within', () => selections.get(within)),
        entity,
      )
    : selections.every(entity)
  const centre = (member: number): Vector => centreOf(mesh, selections.nodesOf(entity, member))
  const nearest = (point: Vector): Int32Array =>
    least(candidates, (member) =>
      entity === 'faces' ? distanceToFace(mesh, member, point) : distance(centre(member), point),
    )
  const slack = TOLERANCE * extentOf(mesh)

  switch (rule.type) {
    case 'plane': {
      const normal = normalize(rule.normal)
      const inPlane = (node: number): boolean =>
        Math.abs(dot(subtract(vectorAt(mesh.coordinates, node), rule.point), normal)) <= (rule.tolerance ?? slack)
      return { entity, members: candidates.filter((member) => selections.nodesOf(entity, member).every(inPlane)) }
    }
    case 'box': {
      const { from, to } = rule
      const inside = (value: number, axis: number): boolean =>
        value >= Math.min(from[axis], to[axis]) - slack && value <= Math.max(from[axis], to[axis]) + slack
      return { entity, members: candidates.filter((member) => centre(member).every(inside)) }
    }
    case 'nearest':
      return { entity, members: nearest(rule.point) }
    case 'surface':
      return { entity, members: smoothSurface(mesh, candidates, nearest(rule.point), rule.featureAngle) }
  }
}

/** The one member with the least cost, if there is any member. */
export function least(members: Int32Array, cost: (member: number) => number): Int32Array {
  let [best, lowest] = [0, Infinity]
  members.forEach((member, index) => {
    const value = cost(member)
    if (value < lowest) [best, lowest] = [index, value]
  })
  return members.slice(best, best + 1)
}

/** To the face itself, not its centre: beside an edge, a small face round the corner often has the nearer centre. */
export function distanceToFace(mesh: Mesh, face: number, point: Vector): number {
  const corners = cornersOfFace(mesh, face).map((node) => vectorAt(mesh.coordinates, node))
  const normal = normalOfFace(mesh, face)
  let [above, toEdge] = [corners.length > 2, Infinity]
  corners.forEach((from, k) => {
    const edge = subtract(corners[(k + 1) % corners.length], from)
    const offset = subtract(point, from)
    above &&= dot(cross(edge, offset), normal) >= 0
    const along = Math.min(1, Math.max(0, dot(offset, edge) / dot(edge, edge) || 0))
    toEdge = Math.min(toEdge, distance(point, add(from, scale(edge, along))))
  })
  return above ? Math.abs(dot(subtract(point, corners[0]), normal)) : toEdge
}

export function smoothSurface(mesh: Mesh, faces: Int32Array, seed: Int32Array, featureAngle: number): Int32Array {
  const edges = new FaceEdges(mesh, faces)
  const leastCosine = Math.cos(radians(featureAngle)) - 1e-12
  const reached = new Set(seed)
  for (const face of reached) {
    const normal = normalOfFace(mesh, face)
    for (const other of edges.neighboursOf(face)) {
      if (!reached.has(other) && dot(normal, normalOfFace(mesh, other)) >= leastCosine) reached.add(other)
    }
  }
  return Int32Array.from(reached).sort()
}

function combination({ operation, of, entity: asked }: Rule<'combination'>, selections: Selections): Selection {
  if (of.length === 0) throw new Refusal('names no selection', { path: ['of'] })
  const operands = of.map((name, index) => atField(['of', index], () => selections.get(name)))
  const entity = asked ?? operands[0].entity
  const [first, ...rest] = operands.map((operand) => selections.convert(operand, entity))
  if (operation === 'union') return { entity, members: sortedSet([first, ...rest].flatMap((members) => [...members])) }
  const others = rest.map((members) => new Set(members))
  const wanted = operation === 'intersection'
  return { entity, members: first.filter((member) => others.every((set) => set.has(member) === wanted)) }
}

/** A deck can have thousands of listed selections on one mesh. */
const indexes = new WeakMap<Int32Array, IdIndex>()

export function listed({ entity, ids, sides = [] }: Rule<'ids'>, mesh: Mesh): Selection {
  const [kind, known] = entity === 'nodes' ? (['node', mesh.nodeIds] as const) : (['element', mesh.elementIds] as const)
  if (!indexes.has(known)) indexes.set(known, IdIndex.of(known))
  const index = indexes.get(known)!
  if (entity === 'faces' && sides.length !== ids.length)
    throw new Refusal('needs one side for each id', { path: ['sides'] })
  const members = new Int32Array(ids.length).map((_, k) => {
    const id = ids[k]
    const member = index.get(id)
    if (member === undefined) throw new Refusal(`the mesh has no ${kind} ${id}`, { path: ['ids'] })
    if (entity !== 'faces') return member
    if (!typeOfCell(mesh, member).faces[sides[k] - 1])
      throw new Refusal(`element ${id} has no side ${sides[k]}`, { path: ['sides'] })
    return faceOf(member, sides[k] - 1)
  })
  return { entity, members: sortedSet(members) }
}
