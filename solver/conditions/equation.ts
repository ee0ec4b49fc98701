import { Trace } from '../elements/space/trace'
import { UNIT_VECTORS } from '../math/vector'
import { IdIndex } from '../mesh/id-index'
import { atField } from '../model/report'
import { Refusal } from '../problems'
import type { Apply, ConditionContext } from './condition'
import { LoadValue } from './load-value'
import { areCongruent, shiftedPartners } from './node-pairs'

/** An equation binds nodes alone, so the edges and faces between them must have no shape functions of their own. */
function nodesOf(term: { on: string }, { selections, body }: ConditionContext): Int32Array {
  const nodes = selections.on(term, 'nodes')
  const { modes } = new Trace(body.space, { entity: 'nodes', members: nodes }, nodes)
  if (modes.length || body.directed.hold([...nodes], () => [...UNIT_VECTORS]).length) {
    const message =
      'an equation cannot bind the modes between these nodes; use a displacement, an equal displacement or another formulation there'
    throw new Refusal(message, { path: ['on'] })
  }
  return nodes
}

/** Selections of several nodes give an equation for each; one of a single node is in all of them. */
export const equation: Apply<'equation'> = ({ name, terms, value: expression }, context) => {
  const { model, selections } = context
  const lists = terms.map((term, k) => atField(['terms', k], () => nodesOf(term, context)))
  const count = Math.max(...lists.map(({ length }) => length))
  const odd = lists.findIndex(({ length }) => length !== 1 && length !== count)
  if (odd >= 0)
    throw new Refusal(`holds ${lists[odd].length} nodes, but must hold 1 or, like another term, ${count}`, {
      path: ['terms', odd, 'on'],
    })
  const leader = lists.findIndex(({ length }) => length === count)
  lists.forEach((nodes, k) => {
    if (k === leader || nodes.length === 1) return
    const partners = shiftedPartners(selections.mesh, lists[leader], nodes)
    if (partners) lists[k] = partners
    else if (!areCongruent(selections.mesh, lists[leader], nodes))
      model.report.warn(
        ['conditions', model.indexOf('conditions', name), 'terms', k, 'on'],
        `its nodes are paired with those of "${terms[leader].on}" in the order of the mesh, and their positions do not correspond`,
      )
  })
  const weights = terms.map(({ factor }) => factor)
  if (!weights.some(Boolean)) throw new Refusal('every factor is zero')
  const rows = Array.from({ length: count }, (_, row) => ({
    unknowns: terms.map(({ direction }, k) => 3 * lists[k][row % lists[k].length] + 'xyz'.indexOf(direction)),
    weights,
  }))
  const value = new LoadValue([expression])
  return {
    values: [expression],
    constraints: {
      rows,
      valuesAt: (time) => new Float64Array(count).fill(value.evaluate(time)[0]),
      isLink: terms.length > 1,
    },
  }
}

export const equationList: Apply<'equation-list'> = ({ lengths, nodes, directions, factors }, { selections }) => {
  const total = lengths.reduce((sum, length) => sum + length, 0)
  if (lengths.some((length) => length < 1)) throw new Refusal('an equation needs a term', { path: ['lengths'] })
  if ([nodes, directions, factors].some(({ length }) => length !== total))
    throw new Refusal(`the equations have ${total} terms, and need as many nodes, directions and factors`)
  const places = IdIndex.of(selections.mesh.nodeIds)
  const unknowns = nodes.map((id, k) => {
    if (!places.has(id)) throw new Refusal(`there is no node ${id}`, { path: ['nodes'] })
    if (directions[k] < 1 || directions[k] > 3) throw new Refusal('must be 1, 2 or 3', { path: ['directions'] })
    return 3 * places.get(id)! + directions[k] - 1
  })
  let end = 0
  const rows = lengths.map((length) => {
    end += length
    return { unknowns: unknowns.slice(end - length, end), weights: factors.slice(end - length, end) }
  })
  return { values: [], constraints: { rows, valuesAt: () => new Float64Array(rows.length), isLink: true } }
}
