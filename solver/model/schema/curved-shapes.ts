// Slender shapes about the z axis, given by their middle as beams and shells are.
import { count, number, size, variant } from './fields'
import { cell, stack, strips } from './mesh-fields'

export const curvedBeam = variant(
  'curved-beam',
  {
    title: 'Curved beam',
    description: 'An arc about the z axis. Its faces are start (at y = 0), end, inner, outer, zMin and zMax.',
  },
  {
    radius: size('Radius of the centre line', 100),
    angle: number('Angle', 'angle', { above: 0, atMost: 360, example: 45, description: '360 closes it to a ring.' }),
    width: size('Width, along the radius', 5),
    height: size('Height, along z', 5),
    hoopDivisions: count('Divisions along', 16),
    radialDivisions: count('Divisions of the width', 1).prefault(1),
    heightDivisions: count('Divisions of the height', 1).prefault(1),
    cell,
    layers: stack,
  },
)

export const cylindricalPanel = variant(
  'cylindrical-panel',
  {
    title: 'Cylindrical panel',
    description: 'A shell about the z axis. Its faces are inner, outer, start, end, zMin and zMax.',
  },
  {
    radius: size('Radius of the mid-surface', 10),
    thickness: size('Thickness', 0.2),
    length: size('Length', 10),
    startAngle: number('From the angle', 'angle', { description: 'From the x axis.' }).prefault(0),
    endAngle: number('To the angle', 'angle', { example: 90, description: 'A full turn closes it to a cylinder.' }),
    hoopDivisions: count('Divisions around', 12),
    axialDivisions: count('Divisions along', 8),
    thicknessDivisions: count('Divisions through', 1).prefault(1),
    cell,
    layers: strips.meta({ ...strips.meta(), title: 'Layers, from the inside' }),
  },
)

export const slitAnnulus = variant(
  'slit-annulus',
  {
    title: 'Slit annulus',
    description:
      'A flat ring about the z axis, cut open along +x. Its faces are start and end (the lips), inner, outer, zMin and zMax.',
  },
  {
    innerRadius: size('Inner radius', 6),
    outerRadius: size('Outer radius', 10),
    thickness: size('Thickness', 0.2),
    hoopDivisions: count('Divisions around', 40),
    radialDivisions: count('Divisions outwards', 4),
    thicknessDivisions: count('Divisions through', 1).prefault(1),
    cell,
    layers: stack,
  },
)
