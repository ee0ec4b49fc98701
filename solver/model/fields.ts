import type { Quantity } from '../math/quantities'

const VECTOR = { magnitude: 'Magnitude', x: 'X', y: 'Y', z: 'Z', radial: 'Radial', hoop: 'Hoop', axial: 'Axial' }
const TENSOR = {
  'max-principal': 'Largest principal',
  'mid-principal': 'Middle principal',
  'min-principal': 'Smallest principal',
  xx: 'XX',
  yy: 'YY',
  zz: 'ZZ',
  xy: 'XY',
  yz: 'YZ',
  xz: 'XZ',
}
/** In the order of a symmetric tensor's components, with radial, hoop and axial for x, y and z. */
export const CYLINDRICAL_COMPONENTS = {
  radial: 'Radial',
  hoop: 'Hoop',
  axial: 'Axial',
  'radial-hoop': 'Radial–hoop',
  'hoop-axial': 'Hoop–axial',
  'radial-axial': 'Radial–axial',
}

export interface FieldDescription {
  title: string
  quantity: Quantity
  /** `families` has one value per fibre family. */
  shape: 'scalar' | 'vector' | 'tensor' | 'families'
  /** For a field of the nodes, not of the elements: whether each node has a `value`, or a `share` of a total. */
  nodal?: 'value' | 'share'
  /** What extrapolation to the nodes must not leave. */
  range?: [number, number]
  /** Labels by name; the first is the default. */
  components?: Record<string, string>
}

/** The result fields, by the names of their arrays in the output. */
export const FIELDS = {
  displacement: { title: 'Displacement', quantity: 'length', shape: 'vector', components: VECTOR, nodal: 'value' },
  stress: {
    title: 'Stress',
    quantity: 'stress',
    shape: 'tensor',
    components: {
      'von-mises': 'von Mises',
      pressure: 'Pressure',
      triaxiality: 'Triaxiality',
      ...TENSOR,
      ...CYLINDRICAL_COMPONENTS,
    },
  },
  strain: { title: 'Strain', quantity: 'ratio', shape: 'tensor', components: { ...TENSOR, ...CYLINDRICAL_COMPONENTS } },
  green_strain: { title: 'Green strain', quantity: 'ratio', shape: 'tensor', components: TENSOR },
  reaction: { title: 'Reaction', quantity: 'force', shape: 'vector', components: VECTOR, nodal: 'share' },
  rotation: { title: 'Rotation', quantity: 'rotation', shape: 'vector', components: VECTOR, nodal: 'value' },
  reaction_moment: {
    title: 'Reaction moment',
    quantity: 'moment',
    shape: 'vector',
    components: VECTOR,
    nodal: 'share',
  },
  J: { title: 'Volume ratio J', quantity: 'ratio', shape: 'scalar' },
  energy_density: { title: 'Strain energy density', quantity: 'stress', shape: 'scalar' },
  fibre_stretch: { title: 'Fibre stretch', quantity: 'ratio', shape: 'families' },
  dissipation_density: { title: 'Dissipated energy density', quantity: 'stress', shape: 'scalar' },
  plastic_strain: { title: 'Equivalent plastic strain', quantity: 'ratio', shape: 'scalar', range: [0, Infinity] },
  martensite_fraction: { title: 'Martensite fraction', quantity: 'ratio', shape: 'scalar', range: [0, 1] },
  artificial_energy_density: { title: 'Artificial energy density', quantity: 'stress', shape: 'scalar' },
  mean_strain: { title: 'Mean strain of the cycle', quantity: 'ratio', shape: 'scalar' },
  alternating_strain: { title: 'Alternating strain', quantity: 'ratio', shape: 'scalar' },
  contact_pressure: { title: 'Contact pressure', quantity: 'stress', shape: 'scalar', nodal: 'value' },
  contact_gap: { title: 'Contact gap', quantity: 'length', shape: 'scalar', nodal: 'value' },
  contact_status: { title: 'Contact (0 open, 1 slip, 2 stick)', quantity: 'ratio', shape: 'scalar', nodal: 'value' },
  velocity: { title: 'Velocity', quantity: 'velocity', shape: 'vector', components: VECTOR, nodal: 'value' },
  potential: { title: 'Electric potential', quantity: 'voltage', shape: 'scalar', nodal: 'value' },
  charge: { title: 'Nodal charge', quantity: 'charge', shape: 'scalar', nodal: 'share' },
  electric_field: { title: 'Electric field', quantity: 'electricField', shape: 'vector', components: VECTOR },
  nominal_electric_field: {
    title: 'Nominal electric field',
    quantity: 'electricField',
    shape: 'vector',
    components: VECTOR,
  },
  electric_displacement: {
    title: 'Electric displacement',
    quantity: 'surfaceCharge',
    shape: 'vector',
    components: VECTOR,
  },
  maxwell_stress: {
    title: 'Maxwell stress',
    quantity: 'stress',
    shape: 'tensor',
    components: { ...TENSOR, ...CYLINDRICAL_COMPONENTS },
  },
  electric_energy_density: { title: 'Electric energy density', quantity: 'stress', shape: 'scalar' },
  chemical_potential: { title: 'Chemical potential', quantity: 'molarEnergy', shape: 'scalar', nodal: 'value' },
  polymer_fraction: { title: 'Polymer fraction', quantity: 'ratio', shape: 'scalar', range: [0, 1] },
  solvent_uptake: { title: 'Solvent uptake per volume', quantity: 'concentration', shape: 'scalar' },
  solvent_flux: { title: 'Solvent flux', quantity: 'molarFlux', shape: 'vector', components: VECTOR },
  membrane_potential: { title: 'Membrane potential', quantity: 'membranePotential', shape: 'scalar', nodal: 'value' },
  activation_time: { title: 'Activation time', quantity: 'time', shape: 'scalar', nodal: 'value' },
  active_tension: { title: 'Active tension', quantity: 'stress', shape: 'scalar' },
} satisfies Record<string, FieldDescription>

export type FieldName = keyof typeof FIELDS

export function quantityOf(field: FieldName, component?: string): Quantity {
  return component === 'triaxiality' ? 'ratio' : FIELDS[field].quantity
}

/** The components that can be asked of a field whose array has `width` values per point. */
export function componentLabels(field: FieldName, width = 1): Record<string, string> {
  const { shape, components }: FieldDescription = FIELDS[field]
  if (shape !== 'families') return components ?? { value: 'Value' }
  return Object.fromEntries(Array.from({ length: width }, (_, k) => [`family-${k + 1}`, `Family ${k + 1}`]))
}
