import { energyOf } from '../hyperelastic'
import { defineMaterial } from '../material'
import { elasticConstants, lameConstants } from './elastic-constants'

const ENERGY = 'lambda / 2 * (E11 + E22 + E33)^2 + mu * (E11^2 + E22^2 + E33^2 + 2 * (E12^2 + E23^2 + E13^2))'

/** Hooke's law between the second Piola–Kirchhoff stress and the Green strain. */
export const stVenantKirchhoff = defineMaterial({
  name: 'st-venant-kirchhoff',
  title: 'St Venant–Kirchhoff',
  description: 'Large rotation with small strain. It softens, and then collapses, in strong compression.',
  equation: 'Ψ = λ/2 (tr E)² + μ E : E',
  parameters: elasticConstants,
  linear: true,
  law: (constants) => ({ parts: [{ energy: energyOf(ENERGY, lameConstants(constants)) }], linearizable: true }),
})
