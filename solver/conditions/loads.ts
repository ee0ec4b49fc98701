import { DomainMap, type Domain } from '../elements/space/domain'
import { packBlocks } from '../elements/term'
import { displacementUnknowns } from '../elements/unknowns'
import type { Expression } from '../math/expression/parse'
import type { Vector } from '../math/vector'
import { cellOfFace, idsOf, isPlane } from '../mesh/mesh'
import { atField } from '../model/report'
import type { Entity } from '../model/schema/selections'
import { shareInt32 } from '../parallel/shared-arrays'
import { listSome, Refusal } from '../problems'
import type { Apply, ConditionContext, Effect } from './condition'
import type { LoadData } from './dead-load'

interface Spread {
  entity: Entity
  value: readonly Expression[]
  /** Whether the value is the sum over the selection. */
  isTotal?: boolean
  scale?: number
  gaussPoints?: Vector
  kind?: string
  during?: LoadData['during']
  /** Whether it follows the surface at finite strain. */
  isFollower?: boolean
  unknownsOf?(nodes: number[]): number[]
}

function sizeOf(on: LoadData['on'], { selections }: ConditionContext): number {
  if (on instanceof Int32Array) return on.length
  let size = 0
  new DomainMap(on, selections.mesh).forEachPoint((_, measure) => (size += measure))
  return size
}

/** A load on nodes, faces or cells, as one term for each kind of them. */
export function loadTerms(members: Iterable<number>, spread: Spread, context: ConditionContext): Effect['terms'] {
  const { entity, value, kind = 'dead-load', isFollower = false, unknownsOf = displacementUnknowns } = spread
  const { space, directed } = context.body
  const follows = isFollower && context.model.settings.strain === 'finite'
  const atFiniteStrain = isFollower ? { tangent: 'unsymmetric' as const } : undefined
  const groups = entity === 'nodes' ? [[...members]] : space.alike(entity, members)
  const carriers = groups.map((group) =>
    entity === 'nodes' ? shareInt32(group) : space.domainOf(entity, group, spread.gaussPoints),
  )
  const scale = spread.isTotal ? 1 / carriers.reduce((sum, on) => sum + sizeOf(on, context), 0) : (spread.scale ?? 1)
  if (!Number.isFinite(scale)) throw new Refusal('has no area to spread the force over', { path: ['on'] })
  return carriers.map((on, k) => {
    const nodes = on instanceof Int32Array ? on : on.nodes
    const width = nodes.length / groups[k].length
    const vectors =
      entity === 'nodes' || spread.unknownsOf ? undefined : directed.valuesOn(entity, groups[k], on as Domain)
    const blocks = packBlocks(groups[k].length, (block) => [
      ...unknownsOf(Array.from(nodes.subarray(width * block, width * (block + 1)))),
      ...(vectors ? directed.unknownsOf(entity as 'faces', groups[k][block]) : []),
    ])
    const data: LoadData = { on, value, scale, vectors, during: spread.during }
    return {
      kind,
      blocks,
      internalCount: 0,
      tangent: follows ? 'unsymmetric' : 'none',
      linear: !follows,
      atFiniteStrain,
      data,
    }
  })
}

export function spreadLoad(condition: { on: string }, spread: Spread, context: ConditionContext): Effect {
  const { entity, value } = spread
  const { selections, isUsed, body } = context
  if (isPlane(selections.mesh) && (value[2] ?? 0) !== 0)
    throw new Refusal('a 2D model takes no load along z', { path: ['value'] })
  const members = selections.on(condition, entity)
  function refuseNodes(isLost: (node: number) => boolean, where: string): void {
    const nodes = entity === 'nodes' ? idsOf(selections.mesh.nodeIds, members.filter(isLost)) : []
    if (nodes.length)
      throw new Refusal(`nodes ${listSome(nodes)} ${where}, so a load on them is lost`, { path: ['on'], nodes })
  }
  refuseNodes((node) => !isUsed[node], 'belong to no element')
  refuseNodes((node) => body.space.passedOver.has(node), 'lie between the corners of hierarchical elements')
  return { values: value, terms: loadTerms(members, spread, context) }
}

export const pressure: Apply<'pressure'> = (condition, context) => {
  const follows = condition.follower && context.model.settings.strain === 'finite'
  const { model, selections, body } = context
  const isOnSheet = (face: number): boolean =>
    body.groups.some(({ section, cells }) => section.plane === 'stress' && cells.includes(cellOfFace(face)))
  if (follows && selections.on(condition, 'faces').some(isOnSheet))
    model.report.warn(
      ['conditions', model.indexOf('conditions', condition.name)],
      'in plane stress, it follows the edge but acts on the undeformed thickness',
    )
  return spreadLoad(
    condition,
    { entity: 'faces', value: [condition.value], kind: 'pressure', isFollower: condition.follower },
    context,
  )
}

export const traction: Apply<'traction'> = (condition, context) =>
  spreadLoad(condition, { entity: 'faces', value: condition.value }, context)

export const bodyForce: Apply<'body-force'> = (condition, context) =>
  spreadLoad(condition, { entity: 'elements', value: condition.value, gaussPoints: condition.gaussPoints }, context)

export const force: Apply<'force'> = (condition, context) => {
  const isTotal = condition.distribution === 'total'
  const entity = isTotal ? atField('on', () => context.selections.get(condition.on)).entity : 'nodes'
  return spreadLoad(condition, { entity, value: condition.value, isTotal }, context)
}
