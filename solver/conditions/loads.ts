import { areaOfFace } from '../elements/measures'
import { packBlocks } from '../elements/term'
import { displacementUnknowns } from '../elements/unknowns'
import type { Expression } from '../math/expression/parse'
import { groupBy, idsOf, layoutOfFace, typeOfCell } from '../mesh/mesh'
import { atField } from '../model/report'
import type { Entity } from '../model/schema/selections'
import { sharedInt32 } from '../parallel/shared-arrays'
import { listSome, Refusal } from '../problems'
import type { Apply, ConditionContext, Effect } from './condition'
import type { LoadData } from './dead-load'

interface Spread {
  entity: Entity
  value: readonly Expression[]
  /** Whether the value is the sum over the selection. */
  isTotal?: boolean
  scale?: number
  gaussPoints?: LoadData['gaussPoints']
  kind?: string
  follows?: boolean
  unknownsOf?(nodes: number[]): number[]
}

function sizeOf(entity: Entity, members: Int32Array, { selections: { mesh }, volumes }: ConditionContext): number {
  if (entity === 'nodes') return members.length
  if (entity === 'faces') return [...members].reduce((sum, face) => sum + areaOfFace(mesh, face), 0)
  return [...members].reduce((sum, cell) => sum + volumes[cell], 0)
}

/** A load on nodes, faces or cells, as one term for each of their layouts. */
export function loadTerms(
  members: Iterable<number>,
  spread: Spread,
  { selections }: ConditionContext,
): Effect['terms'] {
  const { entity, value, scale = 1, kind = 'dead-load', follows = false, unknownsOf = displacementUnknowns } = spread
  const groups = groupBy(members, (member) =>
    entity === 'nodes' ? undefined : (entity === 'faces' ? layoutOfFace : typeOfCell)(selections.mesh, member).name,
  )
  return [...groups].map(([layout, group]) => {
    const width = selections.nodesOf(entity, group[0]).length
    const nodes = sharedInt32(width * group.length)
    group.forEach((member, block) => nodes.set(selections.nodesOf(entity, member), width * block))
    const data: LoadData = { layout, nodes, value, scale, gaussPoints: spread.gaussPoints }
    const blocks = packBlocks(group.length, (block) =>
      unknownsOf(Array.from(nodes.subarray(width * block, width * (block + 1)))),
    )
    return { kind, blocks, internalCount: 0, tangent: follows ? 'unsymmetric' : 'none', linear: !follows, data }
  })
}

export function spreadLoad(condition: { on: string }, spread: Spread, context: ConditionContext): Effect {
  const { entity, isTotal } = spread
  const { selections, isUsed } = context
  const members = selections.on(condition, entity)
  const nodes = idsOf(
    selections.mesh.nodeIds,
    members.filter((node) => entity === 'nodes' && !isUsed[node]),
  )
  if (nodes.length) {
    throw new Refusal(`nodes ${listSome(nodes)} belong to no element, so a load on them is lost`, {
      path: ['on'],
      nodes,
    })
  }
  const scale = isTotal ? 1 / sizeOf(entity, members, context) : spread.scale
  return { values: spread.value, terms: loadTerms(members, { ...spread, scale }, context) }
}

export const pressure: Apply<'pressure'> = (condition, context) => {
  const follows = condition.follower && context.model.settings.strain === 'finite'
  return spreadLoad(condition, { entity: 'faces', value: [condition.value], kind: 'pressure', follows }, context)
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
