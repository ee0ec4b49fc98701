/** Potential is always in volts, so charge and capacitance take the `prefix` of the energy. */
export const UNIT_SYSTEMS = {
  'mm-N-MPa': { length: 'mm', force: 'N', stress: 'MPa', energy: 'mJ', density: 't/mm³', prefix: 'm' },
  'mm-mN-kPa': { length: 'mm', force: 'mN', stress: 'kPa', energy: 'µJ', density: 'kg/mm³', prefix: 'µ' },
  'm-N-Pa': { length: 'm', force: 'N', stress: 'Pa', energy: 'J', density: 'kg/m³', prefix: '' },
  'µm-µN-MPa': { length: 'µm', force: 'µN', stress: 'MPa', energy: 'pJ', density: 'kg/µm³', prefix: 'p' },
  'in-lbf-psi': {
    length: 'in',
    force: 'lbf',
    stress: 'psi',
    energy: 'in·lbf',
    density: 'lbf·s²/in⁴',
    prefix: undefined,
  },
  /** Any consistent system, as in an input deck. */
  consistent: undefined,
} as const

export type UnitSystem = keyof typeof UNIT_SYSTEMS
type BaseUnits = NonNullable<(typeof UNIT_SYSTEMS)[UnitSystem]>

const charge = ({ prefix, energy }: BaseUnits): string => (prefix === undefined ? `${energy}/V` : `${prefix}C`)

const UNITS = {
  ratio: () => '',
  angle: () => '°',
  rotation: () => 'rad',
  time: () => 's',
  length: (base: BaseUnits) => base.length,
  area: (base: BaseUnits) => `${base.length}²`,
  volume: (base: BaseUnits) => `${base.length}³`,
  force: (base: BaseUnits) => base.force,
  moment: (base: BaseUnits) => `${base.force}·${base.length}`,
  stress: (base: BaseUnits) => base.stress,
  energy: (base: BaseUnits) => base.energy,
  forceDensity: (base: BaseUnits) => `${base.force}/${base.length}³`,
  density: (base: BaseUnits) => base.density,
  velocity: (base: BaseUnits) => `${base.length}/s`,
  rate: () => '1/s',
  voltage: () => 'V',
  electricField: (base: BaseUnits) => `V/${base.length}`,
  charge,
  surfaceCharge: (base: BaseUnits) => `${charge(base)}/${base.length}²`,
  capacitance: ({ prefix, energy }: BaseUnits) => (prefix === undefined ? `${energy}/V²` : `${prefix}F`),
  permittivity: ({ force }: BaseUnits) => (force.endsWith('N') ? `${force.slice(0, -1)}F/m` : `${force}/V²`),
  diffusivity: (base: BaseUnits) => `${base.length}²/s`,
  amount: () => 'mol',
  concentration: (base: BaseUnits) => `mol/${base.length}³`,
  molarFlux: (base: BaseUnits) => `mol/(${base.length}²·s)`,
  molarVolume: (base: BaseUnits) => `${base.length}³/mol`,
  molarEnergy: (base: BaseUnits) => `${base.energy}/mol`,
  membranePotential: () => 'mV',
  membraneRate: () => 'mV/s',
  stressPerPotential: (base: BaseUnits) => `${base.stress}/mV`,
} satisfies Record<string, (base: BaseUnits) => string>

/** The kind of a number, which with the project's unit system gives its unit. */
export type Quantity = keyof typeof UNITS
export const QUANTITIES = Object.keys(UNITS) as [Quantity, ...Quantity[]]

export function unitOf(quantity: Quantity, system: UnitSystem): string {
  const base = UNIT_SYSTEMS[system]
  if (!base) return quantity === 'angle' || quantity === 'rotation' ? UNITS[quantity]() : ''
  return UNITS[quantity](base)
}
