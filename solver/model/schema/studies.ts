import { z } from 'zod'
import { choice, name, number, reference, variant } from './fields'

const parameter = reference('Parameter', 'parameters')

const values = z.string().meta({
  title: 'Values',
  description: 'A list such as 1, 2, 5, or a range as from:to:count.',
  example: '1, 2, 3',
  mentions: ['parameters'],
})

export const study = z.discriminatedUnion('type', [
  variant(
    'sweep',
    { title: 'Parameter sweep', description: 'Solves the model for several values of its parameters.' },
    {
      name,
      vary: z.array(z.strictObject({ parameter, values })).min(1).meta({ title: 'Vary' }),
      combine: choice('Combine', { grid: 'Each value with each', table: 'Row by row, as a table' }).prefault('grid'),
    },
  ),
  variant(
    'convergence',
    { title: 'Mesh convergence', description: 'Solves on finer meshes, and extrapolates each probe to its limit.' },
    {
      name,
      levels: number('Meshes', 'ratio', { atLeast: 3, atMost: 7, whole: true }).prefault(3),
      parameter: reference('Count of divisions', 'parameters', {
        description:
          'A parameter to raise by half each time. Without one, every edge is halved, for eight times the cells.',
      }).optional(),
    },
  ),
  variant(
    'goal',
    { title: 'Goal seeking', description: 'Finds the value of a parameter at which a probe ends at a target.' },
    {
      name,
      probe: reference('Probe', 'probes'),
      target: number('Target', 'ratio', { example: 1 }),
      parameter,
      from: number('Search from', 'ratio', { example: 0 }),
      to: number('Search to', 'ratio', { example: 1 }),
      tolerance: number('Tolerance', 'ratio', {
        above: 0,
        below: 1,
        advanced: true,
        description: 'As a share of the target.',
      }).prefault(1e-4),
    },
  ),
])

export type Study = z.output<typeof study>
