import { vectorAt } from '../math/vector'
import { Refusal } from '../problems'
import { traceOf, type Apply } from './condition'
import { LoadValue } from './load-value'

export const initialVelocity: Apply<'initial-velocity'> = (condition, context) => {
  const trace = traceOf(condition, context)
  const isUsed = context.model.project.steps?.some(
    ({ type, name }) => type === 'dynamic' && (condition.steps?.includes(name) ?? true),
  )
  if (!isUsed) throw new Refusal('is active in no dynamic step')
  const value = new LoadValue(condition.value)
  return {
    values: condition.value,
    setVelocity(velocity) {
      const amplitudes = value.onTrace(trace, 0)
      trace.nodes.concat(trace.modes).forEach((node, k) => velocity.set(vectorAt(amplitudes, k), 3 * node))
    },
  }
}
