import { z } from 'zod'
import { choice, count, direction, number, point, toggle, variant } from './fields'

const axis = { axis: direction('Axis').prefault([0, 0, 1]), point: point('Point on the axis').prefault([0, 0, 0]) }
const copies = count('Count', 4, { description: 'With the original. They are named copy1, copy2, …' })
const merge = toggle('Merge where they touch', true)

export const operation = z
  .discriminatedUnion('type', [
    variant('move', { title: 'Move' }, { by: point('By', { example: [1, 0, 0] }) }),
    variant('rotate', { title: 'Rotate' }, { angle: number('Angle', 'angle', { example: 90 }), ...axis }),
    variant(
      'mirror',
      { title: 'Mirror' },
      {
        normal: direction('Normal of the plane', { example: [1, 0, 0] }),
        point: point('Point on the plane').prefault([0, 0, 0]),
        keep: toggle('Keep the original', true),
        merge,
      },
    ),
    variant(
      'linear-pattern',
      { title: 'Linear pattern' },
      { count: copies, step: point('Step', { example: [10, 0, 0] }), merge },
    ),
    variant(
      'circular-pattern',
      { title: 'Circular pattern' },
      {
        count: copies,
        step: number('Step', 'angle', { example: 90, description: 'By default, evenly round the circle.' }).optional(),
        ...axis,
        merge,
      },
    ),
    variant(
      'refine',
      { title: 'Refine', description: 'Halves every edge: eight cells for one, or four in 2D.' },
      {
        times: number('Times', 'ratio', { atLeast: 0, atMost: 7, whole: true }).prefault(1),
      },
    ),
    variant(
      'order',
      { title: 'Change order' },
      {
        order: choice('Order', {
          quadratic: 'Quadratic',
          'full-quadratic': 'Quadratic, with 27-node hexahedra',
          'thin-quadratic': 'Linear through the thickness, 16 nodes',
          'thin-full-quadratic': 'Linear through the thickness, 18 nodes',
          linear: 'Linear',
        }).prefault('quadratic'),
      },
    ),
  ])
  .meta({ title: 'Operation' })

export type Operation = z.output<typeof operation>
export type Order = Extract<Operation, { type: 'order' }>['order']
