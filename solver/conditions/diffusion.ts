// The conditions of gels and of excitable tissue.
import { GEL, TISSUE, type Potential } from '../elements/unknowns'
import { referencePotential } from '../materials/media/swelling'
import type { Expression } from '../math/expression/parse'
import { idsOf, nodesOfCell } from '../mesh/mesh'
import { listSome, Refusal } from '../problems'
import type { Apply, ConditionContext, Effect } from './condition'
import type { LoadData } from './dead-load'
import { LoadValue } from './load-value'
import { loadTerms } from './loads'
import { firstOf, prescribePotential } from './potentials'

export const bath: Apply<'bath'> = (condition, context) =>
  prescribePotential(GEL, condition, condition.potential, context)

export const membranePotential: Apply<'membrane-potential'> = (condition, context) =>
  prescribePotential(TISSUE, condition, condition.value, context)

/** What flows in over a time step, through the faces or into the cells of the selection that have the potential. */
function supply(
  field: Potential,
  entity: 'faces' | 'elements',
  condition: { on: string; value: Expression },
  during: LoadData['during'],
  context: ConditionContext,
): Effect {
  const first = firstOf(field, condition, context)
  const { selections, carries } = context
  const nodes = idsOf(
    selections.mesh.nodeIds,
    selections.on(condition, 'nodes').filter((node) => !carries(field, node)),
  )
  if (nodes.length)
    throw new Refusal(`nodes ${listSome(nodes)} have no ${field}, so their share is lost`, { path: ['on'], nodes })
  const value = [condition.value]
  const unknownsOf = (own: number[]): number[] => own.map((node) => first + node)
  const terms = loadTerms(selections.on(condition, entity), { entity, value, scale: -1, unknownsOf, during }, context)
  return { values: value, terms, supplies: field }
}

export const solventFlux: Apply<'solvent-flux'> = (condition, context) =>
  supply(GEL, 'faces', condition, { start: 0, duration: Infinity }, context)

/** More beats than this get no stops of their own. */
const MOST_PULSES = 10_000

export const stimulus: Apply<'stimulus'> = (condition, context) => {
  const { start, duration, period, on, strength } = condition
  if (period !== undefined && period <= duration)
    throw new Refusal('must be longer than the pulse', { path: ['period'] })
  const end = context.model.each('steps', (step) => ('duration' in step ? step.duration : 1)).reduce((a, b) => a + b, 0)
  const count = period === undefined ? 1 : Math.min(Math.max(Math.ceil((end - start) / period), 0), MOST_PULSES)
  const corners = Array.from({ length: count }, (_, k) => start + k * (period ?? 0)).flatMap((time) => [
    time,
    time + duration,
  ])
  return { ...supply(TISSUE, 'elements', { on, value: strength }, { start, duration, period }, context), corners }
}

export const initialState: Apply<'initial-state'> = (condition, context) => {
  const first = firstOf(GEL, condition, context)
  const { selections, body } = context
  const { mesh } = selections
  const value = condition.potential === undefined ? undefined : new LoadValue([condition.potential])
  const initial = new Map<number, number>()
  for (const cell of selections.on(condition, 'elements')) {
    const medium = body.materials[cell]?.law.medium
    if (medium?.kind !== 'swelling') continue
    const own = referencePotential(medium)
    for (const node of nodesOfCell(mesh, cell))
      initial.set(first + node, value?.atNode(mesh.coordinates, node, 0)[0] ?? own)
  }
  if (![...initial.values()].every(Number.isFinite))
    throw new Refusal('is not a finite number everywhere', { path: ['potential'] })
  return { values: [], initial }
}
