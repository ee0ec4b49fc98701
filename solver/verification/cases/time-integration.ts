import type { Project } from '../../model/schema/project'
import { absolute, relative, type Check, type VerificationCase } from '../case'
import { curveOf, ELASTOMER, turningPoints, unitVoltage } from '../dielectrics'
import { oneBody, rollers, solved, type Draft, type Entry } from '../models'
import { quadraticNewton } from '../newton-order'

async function viscousNewton(formulation: 'three-field' | 'mean-dilatation'): Promise<Check[]> {
  const branches = [
    { mu: 2, relaxationTime: 0.3, kappa: 3 },
    { mu: 1, relaxationTime: 2 },
  ]
  const project = oneBody(
    { type: 'block', size: [1, 1, 1], divisions: [2, 2, 2] },
    { type: 'arruda-boyce', mu: 1, kappa: 100, chainLinks: 5, permittivity: 1, branches },
    {
      conditions: [
        { name: 'base', type: 'fixed', on: 'body.zMin' },
        { name: 'shear', type: 'traction', on: 'body.zMax', value: [0.5, 0.2, 0.5] },
        { name: 'ground', type: 'ground', on: 'body.zMin' },
        { name: 'electrode', type: 'voltage', on: 'body.zMax', value: 0.5 },
      ],
      steps: [{ name: 'load', type: 'static', increments: { type: 'fixed', count: 2 } }],
    },
    { formulation },
  )
  return quadraticNewton(formulation, project)
}

const ENERGIES: Entry<'probes'>[] = (['strain', 'electric', 'kinetic', 'dissipated'] as const).map((kind) => ({
  name: kind,
  type: 'energy',
  kind,
}))

async function energyDrift(label: string, project: Project, tolerance: number): Promise<Check[]> {
  const rows = (await solved({ ...project, probes: ENERGIES })).history
    .filter(({ step }) => step === 'swing')
    .map(({ probes }) => probes)
  const totals = rows.map(({ strain, electric, kinetic, dissipated }) => strain + electric + kinetic + dissipated)
  const exchanged = Math.max(...rows.map(({ kinetic }) => kinetic))
  return [
    absolute(
      `${label}: change of the total energy over the largest kinetic energy`,
      (Math.max(...totals) - Math.min(...totals)) / exchanged,
      0,
      tolerance,
    ),
  ]
}

const swing = (duration: number, count: number, more = {}): Entry<'steps'> => ({
  name: 'swing',
  type: 'dynamic',
  duration,
  loading: 'sudden',
  numericalDamping: 0,
  increments: { type: 'fixed', count },
  ...more,
})

function pluckedBeam(force: number, draft: Draft, more = {}): Project {
  return oneBody(
    { type: 'block', size: [1, 1, 4], divisions: [1, 1, 4] },
    { type: 'neo-hooke', mu: 1, kappa: 20, density: 1 },
    {
      conditions: [
        { name: 'base', type: 'fixed', on: 'body.zMin' },
        { name: 'pluck', type: 'force', on: 'body.zMax', value: [force, 0, 0], steps: ['pluck'] },
      ],
      steps: [{ name: 'pluck', type: 'static' }, swing(100, 200, more)],
      ...draft,
    },
  )
}

/** A film that is charged at once and then left alone, in SI units. */
function chargedFilm(): Project {
  const [side, thickness] = [0.01, 1e-4]
  const charge = (ELASTOMER.permittivity * side ** 2 * 0.8 * unitVoltage(thickness)) / thickness
  return oneBody({ type: 'block', size: [side, side, thickness], divisions: [1, 1, 1] }, ELASTOMER, {
    conditions: [
      ...rollers('xMin', 'yMin', 'zMin'),
      ...(['x', 'y', 'z'] as const).map((axis): Entry<'conditions'> => ({
        name: axis,
        type: 'equal-displacement',
        on: `body.${axis}Max`,
        [axis]: true,
      })),
      { name: 'ground', type: 'ground', on: 'body.zMin' },
      { name: 'electrode', type: 'charge', on: 'body.zMax', value: charge },
    ],
    steps: [swing(5e-3, 200)],
  })
}

/** One unknown with stiffness 3 and lumped mass 1/2, let go from a displacement of 1. */
async function dampedOscillator(label: string, damping: object, ratio: number): Promise<Check[]> {
  const project = oneBody(
    { type: 'block', size: [1, 1, 1], divisions: [1, 1, 1] },
    { type: 'linear-elastic', youngsModulus: 3, poissonsRatio: 0, density: 1 },
    {
      strain: 'small',
      conditions: [
        ...rollers('xMin', 'yMin', 'zMin'),
        { name: 'pull', type: 'force', on: 'body.zMax', value: [0, 0, 3], steps: ['pull'] },
      ],
      steps: [{ name: 'pull', type: 'static' }, swing(3, 300, { mass: 'lumped', ...damping })],
      probes: [
        { name: 'u', type: 'displacement', component: 'z', on: 'body.zMax' },
        { name: 'clock', type: 'expression', value: 't - 1' },
      ],
    },
  )
  const [time, peak] = turningPoints(curveOf(await solved(project), 'clock', 'u', 'swing'))[1]
  const damped = Math.sqrt(1 - ratio ** 2)
  return [
    relative(`${label}: period`, time, (2 * Math.PI) / Math.sqrt(6) / damped, 1e-3),
    relative(`${label}: amplitude after a period`, peak, Math.exp((-2 * Math.PI * ratio) / damped), 1e-3),
  ]
}

export const TIME_INTEGRATION_CASES: VerificationCase[] = [
  {
    id: 'viscous-newton',
    source: "Newton's method with a consistent tangent converges quadratically",
    run: async () => [...(await viscousNewton('three-field')), ...(await viscousNewton('mean-dilatation'))],
  },
  {
    id: 'energy-conservation',
    source: 'The trapezoidal rule keeps the energy of a linear system, and that of a nonlinear one to second order',
    run: async () => [
      ...(await energyDrift('linear beam', pluckedBeam(0.02, { strain: 'small' }), 1e-9)),
      ...(await energyDrift('beam at large deflection', pluckedBeam(0.02, {}), 5e-3)),
      ...(await energyDrift('charged film', chargedFilm(), 5e-3)),
      ...(await energyDrift(
        'damped beam, with what is dissipated',
        pluckedBeam(0.02, { strain: 'small' }, { massDamping: 0.02 }),
        1e-9,
      )),
    ],
  },
  {
    id: 'rayleigh-damping',
    source: 'The damped oscillator, in closed form',
    run: async () => [
      ...(await dampedOscillator('by mass', { massDamping: 0.4 }, 0.2 / Math.sqrt(6))),
      ...(await dampedOscillator('by stiffness', { stiffnessDamping: 0.05 }, 0.025 * Math.sqrt(6))),
    ],
  },
]
