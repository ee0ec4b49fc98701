// Fields that several shapes share.
import { z } from 'zod'
import { choice, count, name, number, size, triple } from './fields'

export const CELL_LABELS = {
  hex8: 'Hexahedra, linear (8 nodes)',
  hex20: 'Hexahedra, quadratic (20 nodes)',
  hex27: 'Hexahedra, quadratic (27 nodes)',
  hex16: 'Hexahedra, thin (16 nodes)',
  hex18: 'Hexahedra, thin (18 nodes)',
  tet4: 'Tetrahedra, linear (4 nodes)',
  tet10: 'Tetrahedra, quadratic (10 nodes)',
  wedge6: 'Wedges, linear (6 nodes)',
  wedge15: 'Wedges, quadratic (15 nodes)',
}
/** Cells in the plane z = 0. */
export const PLANE_CELL_LABELS = {
  quad4: '2D quadrilaterals, linear (4 nodes)',
  quad8: '2D quadrilaterals, quadratic (8 nodes)',
  quad9: '2D quadrilaterals, quadratic (9 nodes)',
  tri3: '2D triangles, linear (3 nodes)',
  tri6: '2D triangles, quadratic (6 nodes)',
}
export type CellName = keyof typeof CELL_LABELS | keyof typeof PLANE_CELL_LABELS

export const cell = choice(
  'Cells',
  { ...CELL_LABELS, ...PLANE_CELL_LABELS },
  { description: '2D cells fill the section in x and y, and ignore all that is along z.' },
).prefault('hex8')
export const meridianCell = choice(
  'Cells',
  { ...CELL_LABELS, ...PLANE_CELL_LABELS },
  { description: '2D cells fill the section through the axis, with x as the radius and y as the axis.' },
).prefault('hex8')
const IN_3D = { shownIf: { cell: Object.keys(CELL_LABELS) } }

const GRADING = { above: 0, description: 'Size of the last cell over that of the first.' }
export const grading = number('Grading', 'ratio', GRADING)
export const gradings = triple('Grading', grading, { advanced: true, description: GRADING.description }).prefault([
  1, 1, 1,
])
export const axialGrading = number('Grading along z', 'ratio', { ...GRADING, ...IN_3D, advanced: true }).prefault(1)
export const radialGrading = number('Grading outwards', 'ratio', GRADING)

export const arcDivisions = count('Divisions per 45°', 4)
export const angle = number('Sector angle', 'angle', {
  above: 0,
  atMost: 360,
  description: 'From the x axis.',
}).prefault(360)

export const portion = choice(
  'Portion',
  { whole: 'Whole', half: 'Half (y ≥ 0)', quarter: 'Quarter (x, y ≥ 0)' },
  {
    description: 'The cut faces are xCut, at x = 0, and yCut.',
  },
).prefault('whole')

export const spherePortion = choice(
  'Portion',
  { whole: 'Whole', half: 'Half (z ≥ 0)', quarter: 'Quarter (y, z ≥ 0)', octant: 'Octant (x, y, z ≥ 0)' },
  { description: 'The cut faces are xCut, at x = 0, yCut and zCut.' },
).prefault('whole')

const layerName = name.meta({ title: 'Name', example: 'layer' })
const INTERFACES = 'Each names its elements. The faces between layers a and b are named a/b.'

const wallLayer = z.strictObject({
  name: layerName,
  thickness: size('Thickness', 0.5),
  divisions: count('Divisions', 4),
  grading: grading.prefault(1),
})
export type WallLayer = z.output<typeof wallLayer>

export const wall = z
  .array(wallLayer)
  .min(1)
  .meta({
    title: 'Layers, from the inside',
    description: INTERFACES,
    example: [{ name: 'wall', thickness: 0.5, divisions: 4 }],
  })

const stackLayer = z.strictObject({
  name: layerName,
  share: number('Relative thickness', 'ratio', {
    above: 0,
    description: 'The layers divide the height in these proportions.',
  }).prefault(1),
  divisions: count('Divisions', 2, { description: 'By default, its share of the divisions.' }).optional(),
  grading: grading.optional(),
})
export type StackLayer = z.output<typeof stackLayer>

export const stack = z
  .array(stackLayer)
  .meta({
    ...IN_3D,
    title: 'Layers, from the bottom',
    description: INTERFACES,
    example: [{ name: 'lower' }, { name: 'upper' }],
  })
  .optional()

export const strips = z
  .array(stackLayer)
  .meta({ title: 'Layers', description: INTERFACES, example: [{ name: 'first' }, { name: 'second' }] })
  .optional()

const corner = z.strictObject({
  at: z
    .tuple([number('Position', 'length'), number('Position', 'length')], { error: 'must be a list of two numbers' })
    .meta({ title: 'Position', widget: 'vector', quantity: 'length', labels: ['x or r', 'y or z'], example: [0, 0] }),
  arc: number('Arc', 'angle', {
    above: -360,
    below: 360,
    description: 'How far the side to the next corner turns, anticlockwise. 0 is straight.',
  }).prefault(0),
  side: name
    .meta({ title: 'Name of the side', description: 'To the next corner. By default side1, side2, …', example: 'side' })
    .optional(),
})
export type ProfileCorner = z.output<typeof corner>

export const profile = z
  .array(corner)
  .min(2, 'needs at least three corners, or two with an arc')
  .meta({
    title: 'Corners of the profile',
    widget: 'profile',
    example: [
      [0, 0],
      [6, 0],
      [6, 2],
      [2, 2],
      [2, 6],
      [0, 6],
    ].map((at) => ({ at })),
  })

export const cellSize = size('Cell size in the profile', 0.5, {
  description: 'Cells are smaller at narrow places and on tight arcs.',
})
