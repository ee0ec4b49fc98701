import type { ElasticLaw } from '../material'
import { invariantResponse } from './invariant-response'
import { MaterialPoint, type Response } from './point'
import { principalResponse } from './principal-response'
import { stressFunctionResponse } from './stress-function'

/** The sum of a law's elastic summands, without its volumetric energy. A stress function adds no tangent. */
export function elasticResponse({ parts, principal, stressFunction }: ElasticLaw): Response {
  const responses = [
    ...(principal === undefined ? [] : [principalResponse(principal)]),
    ...(stressFunction ? [stressFunctionResponse(stressFunction)] : []),
  ]
  if (parts.length || responses.length === 0) responses.unshift(invariantResponse(parts))
  const respond = responses.reduce((first, second) => {
    const held = new MaterialPoint().output
    return (point, withTangent) => {
      first(point, withTangent)
      held.set(point.output)
      second(point, withTangent)
      for (let k = 0; k < held.length; k++) point.output[k] += held[k]
    }
  })
  return (point, withTangent) => {
    respond(point, withTangent)
    // Beyond a limit such as Gent's, the logarithm has no value but its slope has one, of the wrong sign.
    if (Number.isNaN(point.energy)) point.stress.fill(NaN)
  }
}
