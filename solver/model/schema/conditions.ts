import { z } from 'zod'
import {
  choice,
  direction,
  name,
  point,
  size,
  number,
  numberList,
  reference,
  toggle,
  triple,
  variant,
  varying,
} from './fields'
import { driven, placed, scheduled } from './condition-fields'
import { DIFFUSION_CONDITIONS } from './diffusion-conditions'
import { gaussPoints } from './sections'

export const amplitude = z.discriminatedUnion('type', [
  variant(
    'table',
    { title: 'Table', description: 'A factor against total time, held beyond the first and last rows.' },
    {
      name,
      points: z
        .array(z.tuple([number('Time', 'time'), number('Factor', 'ratio')]))
        .min(1)
        .meta({
          title: 'Points',
          widget: 'table',
          example: [
            [0, 0],
            [1, 1],
          ],
        }),
      interpolation: choice('Between rows', { linear: 'Straight', smooth: 'Smooth steps' }).prefault('linear'),
      until: number('Hold after', 'time', {
        advanced: true,
        description: 'From this time on, the factor stays.',
      }).optional(),
    },
  ),
  variant(
    'expression',
    { title: 'Expression', description: 'A factor as an expression of the total time t.' },
    { name, value: varying('Factor', 'ratio', { example: 'sin(2 * pi * t)' }, ['t']) },
  ),
])

const loading = {
  ...driven,
  release: choice(
    'After its last step',
    { gradual: 'Falls over the next step', sudden: 'Ends at once' },
    { advanced: true },
  ).optional(),
}
const movement = (title: string): z.ZodOptional<ReturnType<typeof varying>> => varying(title, 'length').optional()
const turn = (title: string): z.ZodOptional<ReturnType<typeof varying>> => varying(title, 'rotation').optional()
const distribution = choice(
  'Acts as',
  { total: 'A total', 'each-node': 'The same on each node' },
  { description: 'A total is spread by area over faces, by volume over elements, and equally over nodes.' },
).prefault('total')

const between = { ...placed, against: reference('Against', 'selections') }
const touching = {
  friction: number('Friction', 'ratio', { atLeast: 0, description: "Coulomb's coefficient." }).prefault(0),
  stiffness: number('Contact stiffness', 'forceDensity', {
    above: 0,
    advanced: true,
    example: 1e6,
    description: 'Pressure per penetration, for a soft contact. By default the contact is hard.',
  }).optional(),
}
const travelling = {
  movement: triple('Moves by', varying('Movement', 'length', {}, ['t'])).prefault([0, 0, 0]),
  ...touching,
  ...driven,
}
const round = {
  radius: size('Radius', 1),
  growth: varying('Radius grows by', 'length', { description: 'Negative shrinks it.' }, ['t']).prefault(0),
  side: choice('The model is', { outside: 'Outside it', inside: 'Inside it' }).prefault('outside'),
}
const equationTerm = z.strictObject({
  on: reference('Nodes', 'selections'),
  direction: choice('Displacement', { x: 'Along x', y: 'Along y', z: 'Along z' }).prefault('x'),
  factor: number('Factor', 'ratio').prefault(1),
})

export const condition = z.discriminatedUnion('type', [
  variant(
    'fixed',
    { title: 'Fixed support', description: 'Holds the chosen directions at zero displacement.' },
    { ...placed, x: toggle('Hold x', true), y: toggle('Hold y', true), z: toggle('Hold z', true), ...scheduled },
  ),
  variant(
    'symmetry',
    { title: 'Symmetry or roller', description: 'Flat faces stay in their plane, and slide freely within it.' },
    { ...placed, ...scheduled },
  ),
  variant(
    'displacement',
    { title: 'Displacement', description: 'Numbers, or expressions of x, y, z and t. An empty direction is free.' },
    {
      ...placed,
      x: movement('Along x'),
      y: movement('Along y'),
      z: movement('Along z'),
      frame: reference('Axes', 'frames', {
        advanced: true,
        description: 'Cartesian axes to take for x, y and z.',
      }).optional(),
      ...driven,
    },
  ),
  variant(
    'cylindrical-displacement',
    {
      title: 'Cylindrical displacement',
      description: 'Along straight lines in the directions that the undeformed nodes have. An empty one is free.',
    },
    {
      ...placed,
      radial: movement('Radial'),
      hoop: movement('Hoop'),
      axial: movement('Axial'),
      frame: reference('Axes', 'frames', { description: 'By default, about the z axis.' }).optional(),
      ...driven,
    },
  ),
  variant(
    'equal-displacement',
    {
      title: 'Equal displacement',
      description: 'All nodes move alike in the chosen directions, as under a guided plate.',
    },
    { ...placed, x: toggle('Along x', false), y: toggle('Along y', false), z: toggle('Along z', false), ...scheduled },
  ),
  variant(
    'rotation',
    { title: 'Rotation', description: 'Holds or turns nodes that have rotations. An empty axis is free.' },
    { ...placed, x: turn('About x'), y: turn('About y'), z: turn('About z'), ...driven },
  ),
  variant(
    'pressure',
    { title: 'Pressure', description: 'Positive pushes on the surface.' },
    {
      ...placed,
      value: varying('Pressure', 'stress', { example: 0.01 }),
      follower: toggle('Follows the surface', true, {
        advanced: true,
        description: 'At finite strain, and in buckling.',
      }),
      ...loading,
    },
  ),
  variant(
    'force',
    { title: 'Force', description: 'A force of fixed direction.' },
    {
      ...placed,
      value: triple('Force', varying('Force', 'force'), { example: [0, 0, 1] }),
      distribution,
      ...loading,
    },
  ),
  variant(
    'moment',
    { title: 'Moment', description: 'About fixed axes, on nodes that have rotations.' },
    {
      ...placed,
      value: triple('Moment', varying('Moment', 'moment'), { example: [0, 0, 1] }),
      distribution,
      ...loading,
    },
  ),
  variant(
    'traction',
    { title: 'Traction', description: 'Force per undeformed area, of fixed direction.' },
    { ...placed, value: triple('Traction', varying('Traction', 'stress'), { example: [0, 0, 0.01] }), ...loading },
  ),
  variant(
    'body-force',
    { title: 'Body force', description: 'Force per undeformed volume: for gravity, density times acceleration.' },
    {
      name,
      on: reference('On', 'selections', { picks: 'elements' }),
      value: triple('Force per volume', varying('Force', 'forceDensity'), { example: [0, 0, -0.001] }),
      gaussPoints: gaussPoints('By default, enough to integrate a linearly varying force.'),
      ...loading,
    },
  ),
  variant(
    'contact',
    {
      title: 'Contact',
      description: 'Two sets of faces may touch, slide and part. The same set twice lets it touch itself.',
    },
    { ...between, ...touching, ...scheduled },
  ),
  variant(
    'rigid-plane',
    { title: 'Rigid plane', description: 'Keeps faces on the side that its normal points to.' },
    { ...placed, point: point('Point on the plane'), normal: direction('Normal'), ...travelling },
  ),
  variant(
    'rigid-cylinder',
    { title: 'Rigid cylinder', description: 'Of endless length: a roller, a mandrel that expands, or a crimper.' },
    {
      ...placed,
      origin: point('Point on the axis').prefault([0, 0, 0]),
      axis: direction('Axis').prefault([0, 0, 1]),
      ...round,
      ...travelling,
    },
  ),
  variant(
    'rigid-sphere',
    { title: 'Rigid sphere', description: 'An indenter, or a cup.' },
    { ...placed, centre: point('Centre'), ...round, ...travelling },
  ),
  variant(
    'tie',
    { title: 'Tie', description: 'Glues two sets of faces where they meet. Their meshes need not match.' },
    {
      ...between,
      tolerance: size('Largest gap', 0.01, {
        advanced: true,
        description: 'By default, a tenth of a face.',
      }).optional(),
      ...scheduled,
    },
  ),
  variant(
    'equation',
    { title: 'Equation', description: 'A sum of displacements, each times a factor, equals a value.' },
    {
      name,
      terms: z
        .array(equationTerm)
        .min(1)
        .meta({ title: 'Terms', example: [{ on: '' }, { on: '', factor: -1 }] }),
      value: varying('Equals', 'length', {}, ['t']).prefault(0),
      ...driven,
    },
  ),
  variant(
    'equation-list',
    { title: 'List of equations', description: 'Many sums of displacements that are zero, as an input deck has them.' },
    {
      name,
      lengths: numberList('Terms in each equation', 'integer'),
      nodes: numberList('Node id of each term', 'integer'),
      directions: numberList('Direction of each term: 1, 2 or 3', 'integer'),
      factors: numberList('Factor of each term', 'number'),
      ...scheduled,
    },
  ),
  variant('ground', { title: 'Ground', description: 'An electrode at zero potential.' }, { ...placed, ...scheduled }),
  variant(
    'voltage',
    { title: 'Voltage', description: 'An electrode at a prescribed potential.' },
    { ...placed, value: varying('Voltage', 'voltage', { example: 1000 }), ...driven },
  ),
  variant(
    'charge',
    { title: 'Charged electrode', description: 'A conductor that holds a total charge, and finds its own potential.' },
    { ...placed, value: varying('Charge', 'charge', { example: 0 }, ['t']), ...driven },
  ),
  variant(
    'surface-charge',
    { title: 'Surface charge', description: 'Charge per undeformed area, which stays where it is put.' },
    { ...placed, value: varying('Charge per area', 'surfaceCharge', { example: 0 }), ...driven },
  ),
  ...DIFFUSION_CONDITIONS,
  variant(
    'initial-velocity',
    { title: 'Initial velocity', description: 'At the start of the first dynamic step that it is active in.' },
    {
      ...placed,
      value: triple('Velocity', varying('Velocity', 'velocity', {}, ['x', 'y', 'z']), { example: [0, 0, 1] }),
      ...scheduled,
    },
  ),
])

export type Amplitude = z.output<typeof amplitude>
export type Condition = z.output<typeof condition>
