import type { Expression } from '../math/expression/parse'
import { idsOf } from '../mesh/mesh'
import { AlreadyReported } from '../model/report'
import { listSome, Refusal } from '../problems'
import { keepEqual, traceOf, type Apply, type ConditionContext, type Effect } from './condition'
import { LoadValue } from './load-value'
import { loadTerms, spreadLoad } from './loads'

/** The first potential among the unknowns, for a condition that must touch a dielectric. */
function firstPotential(
  condition: { on: string },
  { selections, unknowns, model, isDielectric }: ConditionContext,
): number {
  if (selections.on(condition, 'nodes').some((node) => isDielectric[node])) return unknowns.find('potential')!.start
  if (model.hasErrorsIn('materials', 'sections')) throw new AlreadyReported()
  throw new Refusal(`"${condition.on}" touches no dielectric; give the material there a permittivity`, { path: ['on'] })
}

function prescribePotential(condition: { on: string }, expression: Expression, context: ConditionContext): Effect {
  const first = firstPotential(condition, context)
  const trace = traceOf(condition, context)
  const all = [...trace.nodes, ...trace.modes]
  const isHeld = (k: number): boolean => k >= trace.nodes.length || context.isDielectric[all[k]] === 1
  const value = new LoadValue([expression])
  const rows = all.filter((_, k) => isHeld(k)).map((node) => ({ unknowns: [first + node], weights: [1] }))
  const valuesAt = (time: number): Float64Array => value.onTrace(trace, time).filter((_, k) => isHeld(k))
  return { values: [expression], constraints: { rows, valuesAt } }
}

export const ground: Apply<'ground'> = (condition, context) => prescribePotential(condition, 0, context)

export const voltage: Apply<'voltage'> = (condition, context) => ({
  ...prescribePotential(condition, condition.value, context),
  electric: 'voltage',
})

// A free charge q adds +q φ to the energy, where a force f adds −f u: hence the negative scales.

/** Every node takes the potential of the first, which then carries the charge for all. */
export const charge: Apply<'charge'> = (condition, context) => {
  const first = firstPotential(condition, context)
  const trace = traceOf(condition, context)
  const nodes = trace.nodes.filter((node) => context.isDielectric[node])
  const [leader] = nodes
  const values = [condition.value]
  return {
    values,
    electric: 'charge',
    constraints: keepEqual(
      [nodes.map((node) => first + node)],
      trace.modes.map((mode) => first + mode),
    ),
    terms: loadTerms(
      [leader],
      { entity: 'nodes', value: values, scale: -1, unknownsOf: () => [first + leader] },
      context,
    ),
  }
}

export const surfaceCharge: Apply<'surface-charge'> = (condition, context) => {
  const first = firstPotential(condition, context)
  const { selections, isDielectric } = context
  const nodes = idsOf(
    selections.mesh.nodeIds,
    selections.on(condition, 'nodes').filter((node) => !isDielectric[node]),
  )
  if (nodes.length)
    throw new Refusal(`nodes ${listSome(nodes)} are in no dielectric, so their charge is lost`, { path: ['on'], nodes })
  const unknownsOf = (own: number[]): number[] => own.map((node) => first + node)
  return {
    ...spreadLoad(condition, { entity: 'faces', value: [condition.value], scale: -1, unknownsOf }, context),
    electric: 'charge',
  }
}
