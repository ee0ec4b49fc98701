import { z } from 'zod'
import { QUANTITIES } from '../../math/quantities'
import { componentLabels, FIELDS, type FieldName } from '../fields'
import { choice, name, point, reference, variant, varying } from './fields'

const axes = {
  frame: reference('Axes', 'frames', {
    advanced: true,
    description:
      'For radial, hoop and axial components. By default the first cylindrical frame, or else the z axis; if axisymmetric, y.',
  }).optional(),
}

const located = {
  at: point('At point', { description: 'In the undeformed model. Give this or a selection.' }).optional(),
  on: reference('Over selection', 'selections').optional(),
  reduce: choice('Over a selection, take', {
    mean: 'The mean of the nodes',
    max: 'The maximum',
    min: 'The minimum',
  }).prefault('mean'),
  ...axes,
}

const electrodes = {
  name,
  on: reference('Electrode', 'selections'),
  against: reference('Against', 'selections', { description: 'By default, against zero potential.' }).optional(),
}

const fieldLabels = Object.fromEntries(Object.entries(FIELDS).map(([key, { title }]) => [key, title]))

export const probe = z.discriminatedUnion('type', [
  variant(
    'displacement',
    { title: 'Displacement' },
    { name, component: choice('Component', componentLabels('displacement')).prefault('magnitude'), ...located },
  ),
  variant(
    'reaction',
    { title: 'Reaction', description: 'The sum of the forces that the supports exert on a selection.' },
    {
      name,
      on: reference('On', 'selections'),
      component: choice('Component', componentLabels('reaction')).prefault('magnitude'),
      ...axes,
    },
  ),
  variant(
    'torque',
    { title: 'Reaction torque', description: 'The moment that the supports exert on a selection, about an axis.' },
    { name, on: reference('On', 'selections'), ...axes },
  ),
  variant(
    'stress',
    { title: 'Stress', description: 'Cauchy stress, from the nodal values.' },
    { name, component: choice('Component', componentLabels('stress')).prefault('von-mises'), ...located },
  ),
  variant(
    'field',
    { title: 'Other field' },
    {
      name,
      field: choice('Field', fieldLabels as Record<FieldName, string>, { example: 'strain' }),
      component: z.string().meta({ title: 'Component', description: 'Such as xx, hoop or max-principal.' }).optional(),
      ...located,
    },
  ),
  variant(
    'volume',
    { title: 'Volume', description: 'Of the deformed elements.' },
    { name, on: reference('Of', 'selections', { picks: 'elements' }).prefault('all') },
  ),
  variant(
    'energy',
    { title: 'Energy', description: 'Of the elements of a selection.' },
    {
      name,
      on: reference('Of', 'selections', { picks: 'elements' }).prefault('all'),
      kind: choice('Kind', {
        strain: 'Strain',
        electric: 'Electric',
        stored: 'Stored (strain and electric)',
        kinetic: 'Kinetic',
        dissipated: 'Dissipated',
        artificial: 'Artificial (hourglass control)',
      }).prefault('strain'),
    },
  ),
  variant(
    'enclosed-volume',
    {
      title: 'Enclosed volume',
      description:
        'Of the cavity that the faces look into. It may be open on planes that contain the axis or are square to it.',
    },
    { name, on: reference('Faces', 'selections'), ...axes },
  ),
  variant(
    'contact',
    { title: 'Contact', description: 'Totals of one contact. Forces are those on its first set of faces.' },
    {
      name,
      of: reference('Contact', 'conditions'),
      measure: choice('Measure', {
        normal: 'Sum of the normal forces',
        x: 'Force along x',
        y: 'Force along y',
        z: 'Force along z',
        area: 'Area in contact',
        penetration: 'Largest penetration',
      }).prefault('normal'),
    },
  ),
  variant('voltage', { title: 'Voltage', description: 'The mean potential of an electrode.' }, electrodes),
  variant('charge', { title: 'Charge', description: 'The free charge on an electrode.' }, { name, on: electrodes.on }),
  variant('capacitance', { title: 'Capacitance', description: "An electrode's charge over its voltage." }, electrodes),
  variant(
    'uptake',
    { title: 'Solvent uptake', description: 'What a gel has taken up since its initial state.' },
    { name, on: reference('Of', 'selections', { picks: 'elements' }).prefault('all') },
  ),
  variant(
    'error',
    { title: 'Error against a known solution', description: 'The L2 norm of the error over that of the solution.' },
    {
      name,
      on: reference('Of', 'selections', { picks: 'elements' }).prefault('all'),
      field: choice('Field', {
        displacement: 'Displacement (x, y, z)',
        pressure: 'Pressure, positive in compression',
        stress: 'Stress (xx, yy, zz, xy, yz, xz)',
      }).prefault('displacement'),
      exact: z.array(z.strictObject({ value: varying('Component', 'ratio', { example: 0 }) })).meta({
        title: 'Solution',
        description: 'Each component, as an expression of the undeformed x, y and z and the time t.',
        example: [{ value: 'x' }, { value: 0 }, { value: 0 }],
      }),
    },
  ),
  variant(
    'load-factor',
    { title: 'Load factor', description: 'How far the conditions that are new in the step have been applied.' },
    { name },
  ),
  variant(
    'peak',
    { title: 'Peak of a probe', description: 'The extreme that another probe has reached so far.' },
    {
      name,
      of: reference('Probe', 'probes'),
      extreme: choice('Extreme', { max: 'Largest', min: 'Smallest' }).prefault('max'),
    },
  ),
  variant(
    'expression',
    { title: 'Expression', description: 'Of other probes, the parameters and the time t.' },
    {
      name,
      value: z.string().meta({ title: 'Expression', example: 't', mentions: ['parameters', 'probes'] }),
      quantity: z.enum(QUANTITIES).meta({ title: 'Unit of' }).prefault('ratio'),
    },
  ),
])

export type Probe = z.output<typeof probe>
