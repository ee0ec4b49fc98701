import { choice, count, number, size, toggle, variant } from './fields'
import { cell } from './mesh-fields'

export const STENT_PATTERNS = { 'closed-cell': 'Closed cells', 'open-cell': 'Open cells (rings and links)' }

export const stent = variant(
  'stent',
  {
    title: 'Stent',
    description:
      'Zigzag rings about the z axis, centred on z = 0. Its faces are inner, outer, sides, and the tips zMin and zMax.',
  },
  {
    pattern: choice('Pattern', STENT_PATTERNS).prefault('closed-cell'),
    diameter: size('Outer diameter', 1.2),
    length: size('Length', 4.3),
    crowns: number('Crowns around', 'ratio', {
      atLeast: 2,
      whole: true,
      example: 6,
      description: 'At each end of a ring.',
    }),
    rings: count('Rings', 4),
    strutWidth: size('Strut width', 0.08),
    strutThickness: size('Strut thickness', 0.08),
    crownRadius: size('Crown radius', 0.06, { description: 'On the inside of the bend.' }),
    linkLength: size('Link length', 0.1),
    linkSpacing: count('Crowns per link', 3, { description: 'For open cells.' }).prefault(3),
    portion: choice(
      'Portion',
      { whole: 'Whole', sector: 'One symmetric sector' },
      { description: 'A sector has the faces start, at y = 0, and end.' },
    ).prefault('whole'),
    halfLength: toggle('Half the length', false, { description: 'From the face zCut at z = 0.' }),
    widthDivisions: count('Divisions across a strut', 3).prefault(3),
    thicknessDivisions: count('Divisions through a strut', 2).prefault(2),
    crownDivisions: count('Divisions of half a crown', 6).prefault(6),
    strutDivisions: count('Divisions along a strut', 10).prefault(10),
    cell,
  },
)
