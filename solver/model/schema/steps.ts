import { z } from 'zod'
import { choice, count, name, number, reference, toggle, variant, type Numeric } from './fields'

type Rule<Value> =
  { type: 'fixed'; count: Value } | { type: 'automatic'; initial: Value; maximum: Value; minimum: Value }
export type IncrementRule = Rule<number>
type IncrementInput = Pick<Rule<Numeric>, 'type'> & Partial<Rule<Numeric>>

const fraction = (title: string): ReturnType<typeof number> =>
  number(title, 'ratio', { above: 0, atMost: 1, description: 'As a fraction of the step.' })

function incrementRule(
  initial: number,
  maximum: number,
  fixed: number,
  minimum = 1e-5,
): z.ZodPrefault<z.ZodType<IncrementRule, IncrementInput>> {
  const rule = z.discriminatedUnion('type', [
    variant(
      'automatic',
      {
        title: 'Automatic',
        description: 'Increments grow while they converge easily, and are cut when they fail or are inaccurate.',
      },
      {
        initial: fraction('First').prefault(initial),
        maximum: fraction('Largest').prefault(maximum),
        minimum: fraction('Smallest').prefault(minimum),
      },
    ),
    variant(
      'fixed',
      { title: 'Fixed', description: 'Equal increments. A failure ends the run.' },
      { count: count('Count', fixed) },
    ),
  ])
  return rule.meta({ title: 'Increments' }).prefault({ type: 'automatic' })
}

export const USUAL_ACCURACY = 1e-3

const timed = {
  name,
  duration: number('Duration', 'time', { above: 0 }).prefault(1),
  loading: choice(
    'New and ending conditions',
    { ramp: 'Change evenly over the step', sudden: 'Change at once' },
    { description: 'At once is for creep, relaxation and free vibration.' },
  ).prefault('ramp'),
}

const mass = choice('Mass', { consistent: 'Consistent', lumped: 'Lumped' }, { advanced: true }).prefault('consistent')

export const step = z.discriminatedUnion('type', [
  variant(
    'static',
    {
      title: 'Static',
      description: 'Equilibrium without inertia. Viscous materials creep and relax over its duration.',
    },
    {
      ...timed,
      increments: incrementRule(0.1, 0.25, 10),
      fatigue: toggle('Half a fatigue cycle', false, {
        advanced: true,
        description: 'Gives the mean and the alternating strain between its start and each of its frames.',
      }),
    },
  ),
  variant(
    'transient',
    {
      title: 'Transient',
      description:
        'Swelling or excitation in real time, without inertia. Increments follow an estimate of their error.',
    },
    {
      ...timed,
      loading: timed.loading.unwrap().prefault('sudden'),
      increments: incrementRule(1e-5, 0.1, 100, 1e-11),
      accuracy: number('Error per increment', 'ratio', {
        above: 0,
        atMost: 0.1,
        description: 'Relative to the change so far, or to the height of an action potential.',
      }).prefault(USUAL_ACCURACY),
    },
  ),
  variant(
    'equilibrium',
    { title: 'Equilibrium', description: 'Goes straight to the state in which all swelling and creep have ended.' },
    { name, increments: incrementRule(0.1, 0.25, 10) },
  ),
  variant(
    'arc-length',
    {
      title: 'Arc length',
      description:
        'Scales the conditions that are new in this step up or down, to follow the path through limit points.',
    },
    {
      name,
      until: z
        .strictObject({ probe: reference('Probe', 'probes'), reaches: number('Reaches', 'ratio', { example: 1 }) })
        .meta({
          title: 'End when',
          description: 'By default, when the conditions reach their full values.',
          example: { probe: '', reaches: 1 },
        })
        .optional(),
      initial: number('First load factor', 'ratio', { above: 0, atMost: 1 }).prefault(0.05),
      maximum: number('Longest arc', 'ratio', {
        above: 0,
        atMost: 1,
        description: 'Relative to the path so far.',
      }).prefault(0.1),
      maxIncrements: count('Most increments', 500, { advanced: true }).prefault(500),
    },
  ),
  variant(
    'dynamic',
    { title: 'Dynamic', description: "Motion with inertia, by Newmark's method." },
    {
      ...timed,
      increments: incrementRule(0.001, 0.02, 200),
      numericalDamping: number('Numerical damping', 'ratio', {
        atLeast: 0,
        atMost: 1 / 3,
        description: 'Damps only what the increments are too long to follow. 0 keeps the energy.',
      }).prefault(0.05),
      massDamping: number('Rayleigh α', 'rate', {
        atLeast: 0,
        description: 'Adds a damping ratio of α/(2ω).',
      }).prefault(0),
      stiffnessDamping: number('Rayleigh β', 'time', {
        atLeast: 0,
        description: 'Adds a damping ratio of βω/2.',
      }).prefault(0),
      mass,
    },
  ),
  variant(
    'modes',
    { title: 'Natural frequencies', description: 'The lowest modes of small vibration about the loaded state.' },
    { name, count: count('Modes', 6).prefault(6), mass },
  ),
  variant(
    'buckling',
    {
      title: 'Linear buckling',
      description:
        'The factors on the loads that start in this step at which the model buckles. Earlier loads stay as they are.',
    },
    { name, count: count('Modes', 4).prefault(4) },
  ),
])

export const solverSettings = z
  .strictObject({
    tolerance: number('Tolerance', 'ratio', {
      atLeast: 1e-14,
      atMost: 1e-2,
      description: 'On the residual, relative to the largest nodal force, and on the error in displacement.',
    }).prefault(1e-8),
    maxIterations: count('Most iterations per increment', 25).prefault(25),
    lineSearch: toggle('Line search', true),
    predictor: choice(
      'Start an increment from',
      { extrapolation: 'The path so far, extrapolated', tangent: 'The last state' },
      { description: 'Extrapolation saves iterations, and gives way to the other where it fails.' },
    ).prefault('extrapolation'),
    stability: choice(
      'Check stability',
      { automatic: 'Automatic', always: 'Always', never: 'Never' },
      {
        description:
          'It costs a factorization per increment. Automatic checks dielectrics, and models of up to 10,000 unknowns.',
      },
    ).prefault('automatic'),
    coupling: choice(
      'Coupled fields',
      { monolithic: 'Together', 'block-diagonal': 'Block-diagonal' },
      { description: 'Block-diagonal leaves the coupling out of the tangent, and converges slowly.' },
    ).prefault('monolithic'),
    orderStudy: toggle('Order study (p-convergence)', false, {
      description: 'Solves hierarchical elements at each lower order too, and estimates the error in energy.',
    }),
    linearSolver: choice(
      'Equation solver',
      {
        automatic: 'Automatic',
        direct: 'Direct',
        multigrid: 'Multigrid',
        'jacobi-cg': 'Conjugate gradients (Jacobi)',
        bicgstab: 'BiCGStab',
        gmres: 'GMRES',
      },
      { description: 'Automatic takes multigrid for large bulky models, and the direct solver wherever that stalls.' },
    ).prefault('automatic'),
  })
  .meta({ title: 'Solver', advanced: true })

export type Step = z.output<typeof step>
export type SolverSettings = z.output<typeof solverSettings>
