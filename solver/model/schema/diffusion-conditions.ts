import { driven, placed, scheduled } from './condition-fields'
import { name, number, reference, variant, varying } from './fields'

const inElements = { name, on: reference('On', 'selections', { picks: 'elements' }) }

export const DIFFUSION_CONDITIONS = [
  variant(
    'initial-state',
    { title: 'Initial state of a gel', description: 'Every gel needs one.' },
    {
      ...inElements,
      on: inElements.on.prefault('all'),
      potential: varying(
        'Chemical potential',
        'molarEnergy',
        { description: 'By default, that of the polymer fraction φ₀ of its material.' },
        ['x', 'y', 'z'],
      ).optional(),
    },
  ),
  variant(
    'bath',
    { title: 'Bath', description: 'A gel’s surface at a chemical potential. Other surfaces are sealed.' },
    {
      ...placed,
      potential: varying('Chemical potential', 'molarEnergy', { description: 'Pure solvent has 0.' }).prefault(0),
      ...driven,
    },
  ),
  variant(
    'solvent-flux',
    { title: 'Solvent flux', description: 'Into a gel, per undeformed area.' },
    { ...placed, value: varying('Influx', 'molarFlux', { example: 0 }), ...driven },
  ),
  variant(
    'stimulus',
    { title: 'Stimulus', description: 'A pulse of current into excitable tissue.' },
    {
      ...inElements,
      strength: varying('Strength', 'membraneRate', { description: 'The rate at which it raises the potential.' }, [
        'x',
        'y',
        'z',
      ]).prefault(20_000),
      start: number('Starts at', 'time', { atLeast: 0 }).prefault(0),
      duration: number('Lasts', 'time', { above: 0 }).prefault(0.002),
      period: number('Repeats every', 'time', { above: 0, example: 0.8 }).optional(),
      ...scheduled,
    },
  ),
  variant(
    'membrane-potential',
    { title: 'Membrane potential', description: 'Holds excitable tissue at a potential.' },
    { ...placed, value: varying('Potential', 'membranePotential', { example: -60 }), ...driven },
  ),
] as const
