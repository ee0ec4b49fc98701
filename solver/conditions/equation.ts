import { atField } from '../model/report'
import { Refusal } from '../problems'
import type { Apply } from './condition'
import { LoadValue } from './load-value'

/** Selections of several nodes give an equation for each, in the order of the mesh; one of a single node is in all of them. */
export const equation: Apply<'equation'> = ({ terms, value: expression }, { selections }) => {
  const lists = terms.map((term, k) => atField(['terms', k], () => selections.on(term, 'nodes')))
  const count = Math.max(...lists.map(({ length }) => length))
  const odd = lists.findIndex(({ length }) => length !== 1 && length !== count)
  if (odd >= 0)
    throw new Refusal(`holds ${lists[odd].length} nodes, but must hold 1 or, like another term, ${count}`, {
      path: ['terms', odd, 'on'],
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
