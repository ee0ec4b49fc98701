import { Refusal } from '../../problems'
import { energyOf } from '../hyperelastic'
import type { HardeningCurve } from '../inelastic/hardening'
import { choice, defineMaterial, ratio, stress, type Constants, type ListParameter } from '../material'
import { elasticConstants, lameConstants } from './elastic-constants'

const row = {
  plasticStrain: ratio('Plastic strain', { bounds: { atLeast: 0 }, example: 0.1, description: 'Logarithmic.' }),
  stress: stress('True stress', { example: 400 }),
}

const hardening: ListParameter<typeof row> = {
  kind: 'list',
  title: 'Hardening table',
  description: 'Points of the curve after first yield, joined by straight lines. The last stress holds from there on.',
  item: row,
  example: [{ plasticStrain: 0.1, stress: 400 }],
  optional: true,
}

const parameters = {
  ...elasticConstants,
  yieldStress: stress('Yield stress σ₀', { example: 250, description: 'At first yield in tension.' }),
  hardeningModulus: stress('Hardening modulus H', {
    bounds: { atLeast: 0 },
    default: 0,
    description: 'Slope of true stress against plastic strain.',
  }),
  saturationStress: stress('Saturation stress σ∞', {
    optional: true,
    example: 600,
    description: 'What the yield stress tends to, beside the linear hardening.',
  }),
  saturationRate: ratio('Saturation rate δ', {
    optional: true,
    example: 15,
    description: 'The yield stress gains 63 % of the way to σ∞ in a plastic strain of 1/δ.',
  }),
  hardening,
  kinematicModulus: stress('Kinematic hardening modulus', {
    bounds: { atLeast: 0 },
    default: 0,
    description: 'A further slope, which moves the yield surface and so lowers the yield stress in reverse.',
  }),
  yieldMeasure: choice(
    'Stress that yields',
    { kirchhoff: 'J times the true stress', true: 'The true stress, as in CalculiX' },
    'At finite strain they differ by the elastic change of volume, about 0.1 % in steel.',
  ),
}

function curveOf(constants: Constants<typeof parameters>): HardeningCurve {
  const { yieldStress, hardeningModulus: modulus, saturationStress, saturationRate, hardening = [] } = constants
  if ((saturationStress === undefined) !== (saturationRate === undefined)) {
    const path = [saturationRate === undefined ? 'saturationRate' : 'saturationStress']
    throw new Refusal('is missing; saturating hardening needs both its stress and its rate', { path })
  }
  const gain = (saturationStress ?? yieldStress) - yieldStress
  if (gain < 0) throw new Refusal('cannot be less than the yield stress', { path: ['saturationStress'] })
  if (hardening.length && (modulus > 0 || gain > 0))
    throw new Refusal('give either a table, or a hardening modulus and saturation', { path: ['hardening'] })

  const table = [{ plasticStrain: 0, stress: yieldStress }]
  hardening.forEach((point, k) => {
    const last = table.at(-1)!
    const refuse = (field: string, cause: string): never => {
      throw new Refusal(cause, { path: ['hardening', k, field] })
    }
    if (k === 0 && point.plasticStrain === 0) {
      if (point.stress !== yieldStress)
        refuse('stress', `must be the yield stress, ${yieldStress}, at no plastic strain`)
      return
    }
    if (point.plasticStrain <= last.plasticStrain) refuse('plasticStrain', 'must be greater than in the row before')
    if (point.stress < last.stress)
      refuse(
        'stress',
        `falls from ${last.stress}; give true stress, since with softening the result depends on the mesh`,
      )
    table.push(point)
  })
  return { table, modulus, gain, rate: saturationRate ?? 0 }
}

export const plastic = defineMaterial({
  name: 'plastic',
  title: 'Elastic–plastic metal',
  description: 'Von Mises plasticity with isotropic and kinematic hardening, as for steel and cobalt–chromium.',
  equation: 'σy = σ₀ + H α + (σ∞ − σ₀)(1 − exp(−δ α)), or a table',
  parameters,
  linear: true,
  law(constants) {
    const { mu, kappa } = lameConstants(constants)
    return {
      parts: [],
      inelastic: {
        kind: 'plastic',
        mu,
        hardening: curveOf(constants),
        kinematicModulus: constants.kinematicModulus,
        isTrueStress: constants.yieldMeasure === 'true',
      },
      volumetric: energyOf('kappa / 2 * log1p(v)^2', { kappa }),
      linearizable: true,
    }
  },
})
