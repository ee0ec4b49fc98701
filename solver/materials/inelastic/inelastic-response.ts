import { smallStrain } from '../../math/strain'
import type { Response } from '../laws/point'
import { Hardening } from './hardening'
import { LogarithmicStrain } from './logarithmic-strain'
import { PLASTIC_HISTORY, Plasticity, type PlasticConstants } from './plasticity'
import { SUPERELASTIC_HISTORY, Superelasticity, type SuperelasticConstants } from './superelasticity'

export type InelasticLaw = PlasticConstants | SuperelasticConstants

export const inelasticHistorySize = ({ kind }: InelasticLaw): number =>
  kind === 'plastic' ? PLASTIC_HISTORY : SUPERELASTIC_HISTORY

/** The stress at which the material gives way in tension, once it has flowed by a strain. */
export function flowStress(law: InelasticLaw, strain: number): number {
  if (law.kind === 'superelastic') return law.loading.end
  return new Hardening(law.hardening).stressAt(strain) + law.kinematicModulus * strain
}

export function inelasticResponse(constants: InelasticLaw, isFinite: boolean): Response {
  const law = constants.kind === 'plastic' ? new Plasticity(constants, isFinite) : new Superelasticity(constants)
  if (isFinite) {
    const wrapper = new LogarithmicStrain(law)
    return (point, withTangent) => wrapper.respond(point, withTangent)
  }
  const strain = new Float64Array(6)
  return (point, withTangent) => {
    smallStrain(point.displacementGradient, strain)
    law.update(strain, point)
    point.stress.set(law.stress)
    if (withTangent) law.writeTangent(law.direction, point.tangent)
  }
}
