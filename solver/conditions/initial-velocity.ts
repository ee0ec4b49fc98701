import { Refusal } from '../problems'
import type { Apply } from './condition'
import { LoadValue } from './load-value'

export const initialVelocity: Apply<'initial-velocity'> = (condition, { selections, model }) => {
  const nodes = selections.on(condition, 'nodes')
  const isUsed = model.project.steps?.some(
    ({ type, name }) => type === 'dynamic' && (condition.steps?.includes(name) ?? true),
  )
  if (!isUsed) throw new Refusal('is active in no dynamic step')
  const value = new LoadValue(condition.value)
  return {
    values: condition.value,
    setVelocity(velocity) {
      for (const node of nodes) velocity.set(value.atNode(selections.mesh.coordinates, node, 0), 3 * node)
    },
  }
}
