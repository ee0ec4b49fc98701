import { z } from 'zod'
import { choice, direction, name, number, numberList, point, reference, variant } from './fields'

const ENTITIES = { faces: 'Faces', nodes: 'Nodes', elements: 'Elements' }
export type Entity = keyof typeof ENTITIES

const entity = choice('Select', ENTITIES).prefault('faces')
const within = reference('Within', 'selections', {
  advanced: true,
  description: 'Look only in this selection.',
}).optional()

export const selection = z.discriminatedUnion('type', [
  variant(
    'plane',
    { title: 'On a plane', description: 'Outer faces or nodes that lie in a plane.' },
    {
      name,
      point: point('Point on the plane'),
      normal: direction('Normal'),
      entity: choice('Select', { faces: 'Faces', nodes: 'Nodes' }).prefault('faces'),
      within,
      tolerance: number('Tolerance', 'length', { above: 0, advanced: true }).optional(),
    },
  ),
  variant(
    'box',
    { title: 'In a box', description: 'Nodes in a box, or the outer faces or elements whose centres are in it.' },
    { name, from: point('From corner'), to: point('To corner', { example: [1, 1, 1] }), entity, within },
  ),
  variant(
    'surface',
    { title: 'Smooth surface', description: 'The outer faces reached from a point without crossing a sharp edge.' },
    {
      name,
      point: point('Point on the surface'),
      featureAngle: number('Feature angle', 'angle', { atLeast: 0, atMost: 180 }).prefault(40),
      within,
    },
  ),
  variant(
    'nearest',
    { title: 'Nearest to a point', description: 'The one node, outer face or element nearest to a point.' },
    { name, point: point('Point'), entity: choice('Select', ENTITIES).prefault('nodes'), within },
  ),
  variant(
    'combination',
    { title: 'Combination', description: 'Other selections together, in common, or the first without the rest.' },
    {
      name,
      operation: choice('Operation', {
        union: 'Together',
        intersection: 'In common',
        difference: 'First without the rest',
      }).prefault('union'),
      of: z.array(reference('Selection', 'selections')).meta({ title: 'Selections', example: [] }),
      entity: choice('Select', ENTITIES, { description: 'By default, what the first selection holds.' }).optional(),
    },
  ),
  variant(
    'ids',
    { title: 'Listed ids', description: 'Nodes, elements or faces by number. These do not survive remeshing.' },
    {
      name,
      entity: choice('Select', ENTITIES).prefault('nodes'),
      ids: numberList('Node or element ids', 'integer'),
      sides: numberList('For faces: the side of each element, from 1', 'integer').optional(),
    },
  ),
])

export type SelectionRule = z.output<typeof selection>
