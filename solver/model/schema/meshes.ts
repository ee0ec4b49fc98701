import { z } from 'zod'
import { curvedBeam, cylindricalPanel, slitAnnulus } from './curved-shapes'
import { choice, count, name, number, numberList, point, size, triple, variant } from './fields'
import {
  angle,
  arcDivisions,
  axialGrading,
  cell,
  CELL_LABELS,
  cellSize,
  grading,
  gradings,
  meridianCell,
  PLANE_CELL_LABELS,
  portion,
  profile,
  radialGrading,
  spherePortion,
  stack,
  strips,
  wall,
} from './mesh-fields'
import { operation } from './mesh-operations'
import { stent } from './stent'
import { ventricle } from './ventricle'

export { CELL_LABELS, type CellName } from './mesh-fields'

const block = variant(
  'block',
  { title: 'Block', description: 'A box. Its faces are xMin, xMax, yMin, yMax, zMin and zMax.' },
  {
    size: triple('Size', size('Size', 1), { example: [10, 10, 10] }),
    divisions: triple('Divisions', count('Divisions', 1), { example: [6, 6, 6] }),
    cell,
    layers: stack,
    origin: point('Corner', { advanced: true }).prefault([0, 0, 0]),
    grading: gradings,
  },
)

const pair = <Entry extends z.ZodType>(title: string, entry: Entry, notes: object): z.ZodTuple<[Entry, Entry], null> =>
  z
    .tuple([entry, entry], { error: 'must be a list of two numbers' })
    .meta({ title, widget: 'vector', labels: ['x', 'y'], ...notes })

const rectangle = variant(
  'rectangle',
  { title: 'Rectangle (2D)', description: 'Its edges are xMin, xMax, yMin and yMax. If axisymmetric, a tube about y.' },
  {
    size: pair('Size', size('Size', 1), { quantity: 'length', example: [10, 10] }),
    divisions: pair('Divisions', count('Divisions', 1), { example: [8, 8] }),
    cell: choice('Cells', PLANE_CELL_LABELS).prefault('quad4'),
    origin: pair('Corner', number('Corner', 'length'), { quantity: 'length' }).prefault([0, 0]),
    layers: strips,
    layersAlong: choice('Layers follow each other along', { x: 'x', y: 'y' }).prefault('y'),
    grading: pair('Grading', grading, { advanced: true }).prefault([1, 1]),
  },
)

const tube = variant(
  'tube',
  {
    title: 'Tube',
    description: 'Layers about the z axis. Its faces are inner, outer, zMin and zMax; a sector adds start and end.',
  },
  {
    innerRadius: size('Inner radius', 2),
    length: size('Length', 5),
    angle,
    layers: wall,
    hoopDivisions: count('Divisions around', 32),
    axialDivisions: count('Divisions along', 6),
    cell,
    axialGrading,
  },
)

const plaque = z.strictObject({
  stenosis: number('Stenosis', 'ratio', {
    above: 0,
    below: 1,
    example: 0.4,
    description: 'The share of the diameter that is lost at the throat.',
  }),
  length: size('Length', 8),
  centre: number('Throat at z', 'length', { description: 'By default, half way along.' }).optional(),
  eccentricity: number('Eccentricity', 'ratio', {
    atLeast: 0,
    atMost: 1,
    description: '0 is the same all round; 1 is all on the side of +x.',
  }).prefault(1),
  capThickness: size('Cap thickness', 0.1, {
    description: 'Of the innermost layer over the plaque. By default, half of that layer.',
  }).optional(),
  divisions: count('Divisions through', 3).prefault(3),
})

const artery = variant(
  'artery',
  { title: 'Artery', description: 'A tube with a plaque in its innermost layer. Its faces are those of a tube.' },
  {
    innerRadius: size('Radius of the healthy lumen', 1.5),
    length: size('Length', 16),
    angle,
    layers: wall.meta({
      ...wall.meta(),
      example: [
        { name: 'intima', thickness: 0.24, divisions: 1 },
        { name: 'media', thickness: 0.32, divisions: 2 },
        { name: 'adventitia', thickness: 0.34, divisions: 2 },
      ],
    }),
    plaque: plaque.meta({ title: 'Plaque', example: { stenosis: 0.4, length: 8 } }),
    hoopDivisions: count('Divisions around', 32),
    axialDivisions: count('Divisions along', 24),
    cell,
  },
)

const round = {
  portion,
  arcDivisions,
  radialDivisions: count('Divisions outwards', 4, { description: 'Outside the square core.' }),
}

const cylinder = variant(
  'cylinder',
  { title: 'Solid cylinder', description: 'About the z axis. Its faces are outer, zMin and zMax.' },
  {
    radius: size('Radius', 5),
    length: size('Length', 10),
    ...round,
    axialDivisions: count('Divisions along', 8),
    cell,
    layers: stack,
    radialGrading: radialGrading.prefault(1),
    axialGrading,
  },
)

const fibreRod = variant(
  'fibre-rod',
  {
    title: 'Rod with four fibres',
    description: 'About the z axis, in the regions matrix and fibres. Its faces are outer, zMin and zMax.',
  },
  {
    radius: size('Radius', 1),
    length: size('Length', 5),
    fibreRadius: size('Radius of a fibre', 0.2),
    fibreOffset: size('Its offset along x and y', 0.3),
    arcDivisions: count('Divisions per 45° of a fibre', 1),
    radialDivisions: count('Divisions outwards', 1),
    axialDivisions: count('Divisions along', 10),
    cell: choice('Cells', CELL_LABELS).prefault('hex20'),
  },
)

const ring = z.strictObject({
  name: name.meta({ title: 'Name', example: 'centre' }),
  radius: size('Outer radius', 5),
  divisions: count('Divisions outwards', 3),
})

const disc = variant(
  'disc',
  { title: 'Disc', description: 'About the z axis, with named rings. Its faces are outer, zMin and zMax.' },
  {
    radius: size('Radius', 10),
    thickness: size('Thickness', 1),
    rings: z
      .array(ring)
      .meta({
        title: 'Regions, from the centre',
        description: 'A region a has the faces a.zMin and a.zMax. What lies outside the last is named rim.',
      })
      .prefault([]),
    ...round,
    thicknessDivisions: count('Divisions through', 2),
    cell,
    layers: stack,
    radialGrading: radialGrading.prefault(1),
  },
)

const sphere = variant(
  'sphere',
  { title: 'Sphere', description: 'A solid ball about the origin, named core if it has layers. Its face is outer.' },
  {
    radius: size('Radius', 5),
    ...round,
    portion: spherePortion,
    cell: meridianCell,
    layers: wall.meta({ ...wall.meta(), title: 'Layers around it' }).optional(),
    radialGrading: radialGrading.prefault(1),
  },
)

const sphericalShell = variant(
  'spherical-shell',
  { title: 'Spherical shell', description: 'Layers about the origin. Its faces are inner and outer.' },
  { innerRadius: size('Inner radius', 5), layers: wall, portion: spherePortion, arcDivisions, cell: meridianCell },
)

const plateWithHole = variant(
  'plate-with-hole',
  { title: 'Plate with a hole', description: 'Centred on the z axis. Its faces are hole, and those of a block.' },
  {
    size: triple('Size of the whole plate', size('Size', 1), { example: [40, 20, 1] }),
    holeRadius: size('Hole radius', 3),
    portion,
    arcDivisions,
    radialDivisions: count('Divisions outwards', 8),
    thicknessDivisions: count('Divisions through', 1),
    cell,
    layers: stack,
    radialGrading: radialGrading.prefault(4),
  },
)

const taperedPanel = variant(
  'tapered-panel',
  { title: 'Tapered panel', description: "A trapezium, as in Cook's membrane. Its faces are those of a block." },
  {
    length: size('Length along x', 48),
    rootHeight: size('Height at x = 0', 44),
    tipHeight: size('Height at the tip', 16),
    rise: number('Rise of the lower edge', 'length', { example: 44 }),
    thickness: size('Thickness', 1),
    divisions: triple('Divisions', count('Divisions', 1), { example: [16, 16, 1] }),
    cell,
    layers: stack,
    grading: gradings,
  },
)

const extrusion = variant(
  'extrusion',
  {
    title: 'Extrusion',
    description: 'A profile in x and y, drawn out along z. Its faces are its sides, zMin and zMax.',
  },
  {
    profile,
    length: size('Length', 5),
    cellSize,
    axialDivisions: count('Divisions along', 6),
    cell,
    layers: stack,
    axialGrading,
  },
)

const revolution = variant(
  'revolution',
  {
    title: 'Revolution',
    description:
      'A profile in radius and z, turned about the z axis. Its faces are its sides; a sector adds start and end.',
  },
  { profile, angle, cellSize, hoopDivisions: count('Divisions around', 24), cell: meridianCell },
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
          type: choice('Type', { ...CELL_LABELS, ...PLANE_CELL_LABELS }),
          ids: numberList('Element ids', 'integer'),
          nodes: numberList('Node ids of each element in turn', 'integer'),
        }),
      )
      .meta({ title: 'Cells', widget: 'data', example: [] }),
  },
)

export const meshRecipe = z
  .discriminatedUnion('type', [
    block,
    tube,
    cylinder,
    disc,
    sphere,
    sphericalShell,
    plateWithHole,
    taperedPanel,
    curvedBeam,
    cylindricalPanel,
    slitAnnulus,
    extrusion,
    revolution,
    artery,
    stent,
    ventricle,
    fibreRod,
    rectangle,
    explicit,
  ])
  .meta({ title: 'Shape' })

export const part = z.strictObject({
  name,
  mesh: meshRecipe,
  operations: z.array(operation).meta({ title: 'Operations, in order', widget: 'operations' }).prefault([]),
  touching: choice(
    'Where it touches other parts',
    { merge: 'Merge coincident nodes', separate: 'Stay separate' },
    {
      description: 'Two parts are merged if one asks for it and neither stays separate.',
    },
  ).optional(),
})

export type MeshRecipe = z.output<typeof meshRecipe>
export type Recipe<Type extends MeshRecipe['type']> = Extract<MeshRecipe, { type: Type }>
