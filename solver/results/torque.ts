import { Trace } from '../elements/space/trace'
import { add, cross, dot, normalize, subtract, vectorAt, ZERO } from '../math/vector'
import { axisOf, type ProbeContext, type Reading } from './field-probes'

/** The moment of the supports about an axis: their work on a small rigid turn, in which modes take part as well. */
export function torqueReading(probe: { on: string; frame?: string }, context: ProbeContext): Reading {
  const { selections, body, model } = context
  const nodes = selections.on(probe, 'nodes')
  const trace = new Trace(body.space, selections.get(probe.on), nodes)
  const { origin, axis } = axisOf(probe, context)
  const isFinite = model.settings.strain === 'finite'
  let levers: Float64Array | undefined
  return ({ unknowns, reactions, points: { reaction_moment: moments } }) => {
    levers ??= trace.amplitudes((position) => subtract(position, origin), 3, false)
    return [...trace.nodes, ...trace.modes].reduce((sum, node, k) => {
      const lever = isFinite ? add(vectorAt(levers!, k), vectorAt(unknowns, node)) : vectorAt(levers!, k)
      const own = moments && k < trace.nodes.length ? vectorAt(moments, node) : ZERO
      return sum + dot(add(own, cross(lever, vectorAt(reactions, node))), normalize(axis))
    }, 0)
  }
}
