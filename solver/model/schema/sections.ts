import { z } from 'zod'
import { choice, direction, name, number, numberList, point, reference, triple, variant, varying } from './fields'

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
  return triple('Gauss points', number('Gauss points', 'ratio', { atLeast: 1, atMost: 10, whole: true }), {
    description: `Along each of the element's directions. ${byDefault}`,
    labels: ['ξ', 'η', 'ζ'],
    example: [2, 2, 2],
    advanced: true,
  }).optional()
}

const FORMULATIONS = {
  automatic: 'Automatic',
  displacement: 'Displacement',
  'three-field': 'Three-field (no locking)',
  'mean-dilatation': 'Mean dilatation (Q1P0)',
  'incompatible-modes': 'Incompatible modes (hex8 that bends)',
  reduced: 'Reduced (one-point hex8)',
  membrane: 'Membrane (one thin layer)',
}

const stretch = (axis: number): ReturnType<typeof varying> =>
  varying(`Along axis ${axis}`, 'ratio', { example: 1 }, ['x', 'y', 'z'])

export const section = z.strictObject({
  name,
  on: reference('Elements', 'selections', { picks: 'elements' }).prefault('all'),
  material: reference('Material', 'materials'),
  frame: reference('Material axes', 'frames', {
    description: 'What fibre angles refer to. By default x, y, z.',
  }).optional(),
  formulation: choice('Formulation', FORMULATIONS, {
    description:
      'Automatic takes three-field elements for nearly incompressible materials, and incompatible modes for metals.',
  }).prefault('automatic'),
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
