import { z } from 'zod'
import { choice, count, name, number, numberList, point, size, triple, variant } from './fields'

export const CELL_LABELS = {
  hex8: 'Hexahedra, linear (8 nodes)',
  hex20: 'Hexahedra, quadratic (20 nodes)',
  hex27: 'Hexahedra, quadratic (27 nodes)',
  tet4: 'Tetrahedra, linear (4 nodes)',
  tet10: 'Tetrahedra, quadratic (10 nodes)',
  wedge6: 'Wedges, linear (6 nodes)',
  wedge15: 'Wedges, quadratic (15 nodes)',
}
export type CellName = keyof typeof CELL_LABELS

const cell = choice('Cells', CELL_LABELS).prefault('hex8')
const grading = number('Grading', 'ratio', { above: 0, description: 'Size of the last cell over that of the first.' })

const block = variant(
  'block',
  { title: 'Block', description: 'A box. Its faces are xMin, xMax, yMin, yMax, zMin and zMax.' },
  {
    size: triple('Size', size('Size', 1), { example: [10, 10, 10] }),
    divisions: triple('Divisions', count('Divisions', 1), { example: [6, 6, 6] }),
    cell,
    origin: point('Corner', { advanced: true }).prefault([0, 0, 0]),
    grading: triple('Grading', grading, { advanced: true, description: grading.description }).prefault([1, 1, 1]),
  },
)

const layer = z.strictObject({
  name: name.meta({ title: 'Name', example: 'layer' }),
  thickness: size('Thickness', 0.5),
  divisions: count('Divisions', 4),
  grading: grading.prefault(1),
})

const tube = variant(
  'tube',
  {
    title: 'Tube',
    description: 'Layers about the z axis. Its faces are inner, outer, zMin and zMax; a sector adds start and end.',
  },
  {
    innerRadius: size('Inner radius', 2),
    length: size('Length', 5),
    angle: number('Sector angle', 'angle', { above: 0, atMost: 360, description: 'From the x axis.' }).prefault(360),
    layers: z
      .array(layer)
      .min(1)
      .meta({ title: 'Layers, from the inside', example: [{ name: 'wall', thickness: 0.5, divisions: 4 }] }),
    hoopDivisions: count('Divisions around', 32),
    axialDivisions: count('Divisions along', 6),
    cell,
    axialGrading: grading.meta({ title: 'Grading along', advanced: true }).prefault(1),
  },
)

const explicit = variant(
  'explicit',
  { title: 'Listed nodes and cells', description: 'A mesh held in the project, as from an imported file.' },
  {
    nodeIds: numberList('Node ids', 'integer'),
    coordinates: numberList('Coordinates (x, y, z of each node)', 'number'),
    cells: z
      .array(
        z.strictObject({
          type: choice('Type', CELL_LABELS),
          ids: numberList('Element ids', 'integer'),
          nodes: numberList('Node ids of each element in turn', 'integer'),
        }),
      )
      .meta({ title: 'Cells', widget: 'data', example: [] }),
  },
)

export const meshRecipe = z.discriminatedUnion('type', [block, tube, explicit]).meta({ title: 'Shape' })

export const part = z.strictObject({ name, mesh: meshRecipe })

export type MeshRecipe = z.output<typeof meshRecipe>
export type Recipe<Type extends MeshRecipe['type']> = Extract<MeshRecipe, { type: Type }>
