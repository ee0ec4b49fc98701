// What the potentials of dielectrics, gels and excitable tissue share.
import type { Potential } from '../elements/unknowns'
import type { Expression } from '../math/expression/parse'
import { AlreadyReported } from '../model/report'
import { Refusal } from '../problems'
import { traceOf, type ConditionContext, type Effect } from './condition'
import { LoadValue } from './load-value'

const LACKS: Record<Potential, string> = {
  potential: 'dielectric; give the material there a permittivity',
  'chemical potential': 'gel; give the elements there a hydrogel material',
  'membrane potential': 'excitable tissue; set the activity of the material there',
}

/** The field's first unknown, for a condition that must touch a material that has it. */
export function firstOf(field: Potential, condition: { on: string }, context: ConditionContext): number {
  const { selections, unknowns, model, carries } = context
  if (selections.on(condition, 'nodes').some((node) => carries(field, node))) return unknowns.find(field)!.start
  if (model.hasErrorsIn('materials', 'sections')) throw new AlreadyReported()
  throw new Refusal(`"${condition.on}" touches no ${LACKS[field]}`, { path: ['on'] })
}

export function prescribePotential(
  field: Potential,
  condition: { on: string },
  expression: Expression,
  context: ConditionContext,
): Effect {
  const first = firstOf(field, condition, context)
  const trace = traceOf(condition, context)
  const all = [...trace.nodes, ...trace.modes]
  const isHeld = (k: number): boolean => k >= trace.nodes.length || context.carries(field, all[k])
  const value = new LoadValue([expression])
  const rows = all.filter((_, k) => isHeld(k)).map((node) => ({ unknowns: [first + node], weights: [1] }))
  const valuesAt = (time: number): Float64Array => value.onTrace(trace, time).filter((_, k) => isHeld(k))
  return { values: [expression], constraints: { rows, valuesAt } }
}
