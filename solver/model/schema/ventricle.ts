import { count, number, size, variant } from './fields'
import { arcDivisions, cell, portion, strips } from './mesh-fields'

export const ventricle = variant(
  'ventricle',
  {
    title: 'Ventricle',
    description:
      'The wall between two ellipsoids about the z axis, with its apex down. Its faces are inner, outer and base.',
  },
  {
    innerRadius: size('Inner radius', 7),
    outerRadius: size('Outer radius', 10),
    innerLength: size('Inner long semi-axis', 17),
    outerLength: size('Outer long semi-axis', 20),
    base: number('Height of the base', 'length', { example: 5, description: 'Above the centre of the ellipsoids.' }),
    portion,
    arcDivisions,
    longDivisions: count('Divisions up to the base', 6, { description: 'From the square patch at the apex.' }),
    wallDivisions: count('Divisions through', 3),
    cell,
    layers: strips.meta({ ...strips.meta(), title: 'Layers, from the inside' }),
  },
)
