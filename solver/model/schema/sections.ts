import { z } from 'zod'
import { choice, direction, name, number, numberList, point, reference, size, triple, variant, varying } from './fields'

const axial = { name, origin: point('Origin').prefault([0, 0, 0]), axis: direction('Axis').prefault([0, 0, 1]) }

export const frame = z.discriminatedUnion('type', [
  variant('cylindrical', { title: 'Cylindrical', description: 'Material axes: 1 hoop, 2 axial, 3 radial.' }, axial),
  variant(
    'spherical',
    { title: 'Spherical', description: 'Material axes: 1 hoop, 2 towards the pole, 3 radial.' },
    axial,
  ),
  variant(
    'cartesian',
    { title: 'Cartesian', description: 'The same axes everywhere. Axis 2 is made square to axis 1.' },
    { name, axis1: direction('Axis 1').prefault([1, 0, 0]), axis2: direction('Axis 2').prefault([0, 1, 0]) },
  ),
  variant(
    'mesh',
    { title: 'Along the mesh', description: "Axes 1 and 2 follow each element's first two directions." },
    { name },
  ),
  variant(
    'wall',
    {
      title: 'Turning through a wall',
      description: 'As in a heart. Material axes: 1 fibre, at an angle from the hoop direction; 2 through the wall.',
    },
    {
      name,
      inner: reference('Inner faces', 'selections'),
      outer: reference('Outer faces', 'selections'),
      axis: direction('Long axis', { description: 'Hoop is about it, and positive angles rise towards it.' }).prefault([
        0, 0, 1,
      ]),
      innerAngle: number('Angle inside', 'angle').prefault(60),
      outerAngle: number('Angle outside', 'angle').prefault(-60),
    },
  ),
  variant(
    'per-element',
    { title: 'Listed per element', description: 'Axes 1 and 2 of each element, as from imaging.' },
    {
      name,
      ids: numberList('Element ids', 'integer'),
      axes: numberList('Axes 1 and 2 of each: six numbers', 'number'),
    },
  ),
])

export function gaussPoints(byDefault: string): z.ZodOptional<ReturnType<typeof point>> {
  return triple('Gauss points', number('Gauss points', 'ratio', { atLeast: 1, atMost: 12, whole: true }), {
    description: `Along each of the element's directions. ${byDefault}`,
    labels: ['ξ', 'η', 'ζ'],
    example: [2, 2, 2],
    advanced: true,
  }).optional()
}

export const FORMULATIONS = {
  automatic: 'Automatic',
  displacement: 'Displacement',
  'three-field': 'Three-field (no locking)',
  'simo-taylor-pister': 'Simo–Taylor–Pister',
  'mean-dilatation': 'Mean dilatation (Q1P0, F-bar)',
  'continuous-pressure': 'Continuous pressure (P2/P1)',
  bubble: 'Quadratic with a bubble (P2b/P1dc)',
  'face-bubbles': 'Quadratic with face bubbles (Crouzeix–Raviart)',
  cubic: 'Cubic (P3/P1dc)',
  mini: 'MINI (linear with a bubble)',
  hierarchical: 'Hierarchical (p-version)',
  'smoothed-cell': 'Smoothed over cells (CS)',
  'smoothed-face': 'Smoothed over faces (FS)',
  'smoothed-edge': 'Smoothed over edges (ES)',
  'smoothed-node': 'Smoothed over nodes (NS)',
  'smoothed-face-node': 'Smoothed over faces, and the volume over nodes (FSNS)',
  'smoothed-face-bubble': 'Smoothed over faces, with bubbles (bFS)',
  'smoothed-edge-bubble': 'Smoothed over edges, with bubbles (bES)',
  'incompatible-modes': 'Incompatible modes (hex8 that bends)',
  'wilson-taylor': 'Wilson–Taylor (Q1-E9, Q1-E4)',
  'enhanced-12': 'Twelve enhanced modes (Q1-E12)',
  'solid-shell': 'Solid shell (thin layers)',
  'equivalent-element': 'One point, on the equivalent element (Q1EP)',
  nh14: 'NH14 (accuracy depends on cell shape)',
  sfr8: 'Fibre rotations (SFR8)',
  sfr8i: 'Fibre rotations, enhanced (SFR8I)',
  'rotation-vector': 'Finite rotations, by rotation vector',
  quaternion: 'Finite rotations, by quaternion',
  reduced: 'Reduced (one point)',
  membrane: 'Membrane (one thin layer)',
}
export type FormulationName = Exclude<keyof typeof FORMULATIONS, 'automatic'>

export const HIGHEST_ORDER = 8

const stretch = (axis: number): ReturnType<typeof varying> =>
  varying(`Along axis ${axis}`, 'ratio', { example: 1 }, ['x', 'y', 'z'])

export const section = z.strictObject({
  name,
  on: reference('Elements', 'selections', { picks: 'elements' }).prefault('all'),
  material: reference('Material', 'materials'),
  frame: reference('Material axes', 'frames', {
    description: 'What fibre angles refer to. By default x, y, z; if axisymmetric, hoop, axial, radial.',
  }).optional(),
  formulation: choice('Formulation', FORMULATIONS, {
    description: 'Automatic takes a sound element for the cells and the material.',
  }).prefault('automatic'),
  order: number('Order p', 'ratio', {
    atLeast: 1,
    atMost: HIGHEST_ORDER,
    whole: true,
    example: 4,
    description: 'Of hierarchical elements. By default 4.',
    shownIf: { formulation: ['hierarchical'] },
  }).optional(),
  thicknessDirection: choice(
    'Thickness along',
    {
      x: 'x',
      y: 'y',
      z: 'z',
      'axis-3': 'Material axis 3',
      xi: "Each element's first direction",
      eta: "Each element's second direction",
      zeta: "Each element's third direction",
    },
    {
      description: 'By default, the way in which the stack of elements is thinnest.',
      shownIf: { formulation: ['solid-shell'] },
    },
  ).optional(),
  hourglass: choice(
    'Hourglass vector',
    { projected: 'Projected (γ)', plain: 'Plain (h)' },
    {
      description: 'By default γ, which passes the patch test.',
      advanced: true,
      shownIf: { formulation: ['equivalent-element'] },
    },
  ).optional(),
  pressureAcrossMaterials: z
    .boolean()
    .meta({
      title: 'One pressure across materials',
      description: 'The textbook form, which smears the jump in pressure between two materials.',
      advanced: true,
      example: true,
      shownIf: { formulation: ['continuous-pressure', 'mini'] },
    })
    .optional(),
  storage: choice(
    'Solvent is stored',
    { lumped: 'At the nodes', consistent: 'At the Gauss points' },
    {
      description: 'For gels. By default at the nodes of linear cells, which keeps a steep front from overshooting.',
      advanced: true,
    },
  ).optional(),
  plane: choice(
    '2D theory',
    { strain: 'Plane strain', stress: 'Plane stress', axisymmetric: 'Axisymmetric about y' },
    { description: 'For 2D cells. By default plane strain.' },
  ).optional(),
  thickness: size('2D thickness', 1, { description: 'In plane strain and plane stress. By default 1.' }).optional(),
  prestretch: z
    .strictObject({ axis1: stretch(1), axis2: stretch(2) })
    .meta({
      title: 'Pre-stretch',
      description: 'The mesh is the material already stretched by this much along its axes, at constant volume.',
      example: { axis1: 1, axis2: 1 },
    })
    .optional(),
  gaussPoints: gaussPoints('By default, full integration.'),
})

export type Frame = z.output<typeof frame>
export type Section = z.output<typeof section>
