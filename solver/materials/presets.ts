import library from '../../resources/materials/presets.json'
import type { Quantity, UnitSystem } from '../math/quantities'
import { Refusal } from '../problems'
import { MATERIALS } from './library'
import type { Parameters } from './material'
import { PROPERTIES } from './properties'

/** A material with its constants as plain numbers. */
export interface Preset {
  title: string
  /** Where the constants come from. */
  source: string
  units: UnitSystem
  material: { type: string; [constant: string]: unknown }
}

export const BUILT_IN_PRESETS = library as Preset[]

const METRES_AND_NEWTONS: Record<Exclude<UnitSystem, 'consistent'>, [number, number]> = {
  'mm-N-MPa': [1e-3, 1],
  'mm-mN-kPa': [1e-3, 1e-3],
  'm-N-Pa': [1, 1],
  'µm-µN-MPa': [1e-6, 1e-6],
  'in-lbf-psi': [0.0254, 4.4482216152605],
}

/** Powers of length and force. Every system counts time in seconds and potential in volts. */
const DIMENSIONS: Record<Quantity, [number, number]> = {
  ratio: [0, 0],
  angle: [0, 0],
  rotation: [0, 0],
  time: [0, 0],
  length: [1, 0],
  area: [2, 0],
  volume: [3, 0],
  force: [0, 1],
  moment: [1, 1],
  stress: [-2, 1],
  energy: [1, 1],
  forceDensity: [-3, 1],
  density: [-4, 1],
  velocity: [1, 0],
  rate: [0, 0],
  voltage: [0, 0],
  electricField: [-1, 0],
  charge: [1, 1],
  surfaceCharge: [-1, 1],
  capacitance: [1, 1],
  permittivity: [0, 1],
  diffusivity: [2, 0],
  amount: [0, 0],
  concentration: [-3, 0],
  molarFlux: [-2, 0],
  molarVolume: [3, 0],
  molarEnergy: [1, 1],
  membranePotential: [0, 0],
  membraneRate: [0, 0],
  stressPerPotential: [-2, 1],
}

function unitFactor(quantity: Quantity, from: UnitSystem, to: UnitSystem): number {
  if (from === 'consistent' || to === 'consistent') return 1
  return DIMENSIONS[quantity].reduce(
    (factor, power, k) => factor * (METRES_AND_NEWTONS[from][k] / METRES_AND_NEWTONS[to][k]) ** power,
    1,
  )
}

function converted(constants: object, parameters: Parameters, factorOf: (quantity: Quantity) => number): object {
  const entries = Object.entries(constants).map(([key, value]) => {
    const parameter = parameters[key]
    if (parameter?.kind === 'list')
      return [key, (value as object[]).map((item) => converted(item, parameter.item, factorOf))]
    const factor = parameter?.kind === 'number' ? factorOf(parameter.quantity) : 1
    return [key, factor === 1 ? value : Number((value * factor).toPrecision(12))]
  })
  return Object.fromEntries(entries)
}

/** An entry for a project's materials, in its units. Where either side has no named units, the source says so. */
export function materialFromPreset(
  { title, source, units: own, material }: Preset,
  units: UnitSystem = 'mm-N-MPa',
  name = title,
): { name: string; type: string; [constant: string]: unknown } {
  const definition = MATERIALS.find((other) => other.name === material.type)
  if (!definition) throw new Refusal(`there is no material type "${material.type}"`)
  const constants = converted(material, { ...definition.parameters, ...PROPERTIES }, (quantity) =>
    unitFactor(quantity, own, units),
  )
  // A user's constants have no known units, but the energy that they make is a stress.
  const factor = Number(unitFactor('stress', own, units).toPrecision(12))
  const scaled = typeof material.energy === 'string' && factor !== 1 && { energy: `${factor} * (${material.energy})` }
  const isUnconverted = own !== units && [own, units].includes('consistent')
  const note = isUnconverted ? `Not converted: in ${own.replaceAll('-', ', ')} units` : ''
  return { name, type: material.type, ...constants, ...scaled, source: [source, note].filter(Boolean).join('. ') }
}
