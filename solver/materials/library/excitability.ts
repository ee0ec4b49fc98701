// What makes a heart tissue excitable. The defaults are those of Tran, Martonová and Leyendecker, and of Göktepe and Kuhl (2009).
import type { Quantity } from '../../math/quantities'
import { Refusal } from '../../problems'
import { choice, numberOf, type Bounds, type Constants, type MaterialLaw, type NumberParameter } from '../material'
import type { ExcitationLaw } from '../media/excitation'

const shownIf = { activity: ['excitable'] }
const POSITIVE = { above: 0 }

const usual = (title: string, quantity: Quantity, bounds: Bounds, value: number): NumberParameter =>
  numberOf(quantity, bounds)(title, { default: value, advanced: true, shownIf })
const asked = (title: string, quantity: Quantity, example: number, description: string): NumberParameter =>
  numberOf(quantity, { atLeast: 0 })(title, { optional: true, usual: true, example, description, shownIf })

export const excitability = {
  activity: {
    ...choice(
      'Activity',
      { passive: 'Passive', excitable: 'Excitable' },
      'Excitable tissue conducts, and pulls along axis 1.',
    ),
    prominent: true,
  },
  conductivity: asked('Conductivity d', 'diffusivity', 1000, 'With 1000 mm²/s, the wave runs at about 0.55 m/s.'),
  tensionPerPotential: asked(
    'Tension per potential k_T',
    'stressPerPotential',
    1e-4,
    'The full tension is 100 mV times this.',
  ),
  restingPotential: usual('Resting potential', 'membranePotential', {}, -80),
  restingRate: usual('Rate of tension at rest a₀', 'rate', POSITIVE, 1000),
  excitedRate: usual('Rate of tension when excited a∞', 'rate', POSITIVE, 100),
  switchPotential: usual('Potential of the switch between them', 'membranePotential', {}, -80),
  switchSteepness: usual('Steepness of the switch ξ, per mV', 'ratio', POSITIVE, 0.1),
  timeScale: usual('Time scale of the cell', 'time', POSITIVE, 0.0129),
  threshold: usual('Threshold α', 'ratio', { above: 0, below: 1 }, 0.01),
  excitability: usual('Excitability c', 'ratio', POSITIVE, 8),
  recoveryOffset: usual('Recovery offset b', 'ratio', { atLeast: 0 }, 0.15),
  recoveryRate: usual('Recovery rate γ', 'ratio', POSITIVE, 0.002),
  mu1: usual('Recovery μ₁', 'ratio', POSITIVE, 0.2),
  mu2: usual('Recovery μ₂', 'ratio', POSITIVE, 0.3),
}

export function withExcitability(law: MaterialLaw, constants: Constants<typeof excitability>): MaterialLaw {
  if (constants.activity !== 'excitable') return law
  for (const name of ['conductivity', 'tensionPerPotential'] as const)
    if (constants[name] === undefined) throw new Refusal('is missing', { path: [name] })
  const own = Object.fromEntries(Object.keys(excitability).map((name) => [name, constants[name as 'mu1']]))
  return { ...law, medium: { ...own, kind: 'excitation' } as ExcitationLaw, isOriented: true }
}
