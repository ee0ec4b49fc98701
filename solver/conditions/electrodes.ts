import { idsOf } from '../mesh/mesh'
import { listSome, Refusal } from '../problems'
import { keepEqual, traceOf, type Apply } from './condition'
import { loadTerms, spreadLoad } from './loads'
import { firstOf, prescribePotential } from './potentials'

export const ground: Apply<'ground'> = (condition, context) => prescribePotential('potential', condition, 0, context)

export const voltage: Apply<'voltage'> = (condition, context) => ({
  ...prescribePotential('potential', condition, condition.value, context),
  electric: 'voltage',
})

// A free charge q adds +q φ to the energy, where a force f adds −f u: hence the negative scales.

/** Every node takes the potential of the first, which then carries the charge for all. */
export const charge: Apply<'charge'> = (condition, context) => {
  const first = firstOf('potential', condition, context)
  const trace = traceOf(condition, context)
  const nodes = trace.nodes.filter((node) => context.carries('potential', node))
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
  const first = firstOf('potential', condition, context)
  const { selections, carries } = context
  const nodes = idsOf(
    selections.mesh.nodeIds,
    selections.on(condition, 'nodes').filter((node) => !carries('potential', node)),
  )
  if (nodes.length)
    throw new Refusal(`nodes ${listSome(nodes)} are in no dielectric, so their charge is lost`, { path: ['on'], nodes })
  const unknownsOf = (own: number[]): number[] => own.map((node) => first + node)
  return {
    ...spreadLoad(condition, { entity: 'faces', value: [condition.value], scale: -1, unknownsOf }, context),
    electric: 'charge',
  }
}
