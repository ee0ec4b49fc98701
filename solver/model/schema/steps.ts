import { z } from 'zod'
import { count, name, number, toggle, variant } from './fields'

const fraction = (title: string): ReturnType<typeof number> =>
  number(title, 'ratio', { above: 0, atMost: 1, description: 'As a fraction of the step.' })

const increments = z.discriminatedUnion('type', [
  variant(
    'automatic',
    { title: 'Automatic', description: 'Increments grow while they converge easily, and are cut when they fail.' },
    {
      initial: fraction('First').prefault(0.1),
      maximum: fraction('Largest').prefault(0.25),
      minimum: fraction('Smallest').prefault(1e-5),
    },
  ),
  variant(
    'fixed',
    { title: 'Fixed', description: 'Equal increments. A failure ends the run.' },
    { count: count('Count', 10) },
  ),
])

export const step = z.discriminatedUnion('type', [
  variant(
    'static',
    { title: 'Static', description: 'Equilibrium without inertia, followed as the conditions change.' },
    {
      name,
      duration: number('Duration', 'time', { above: 0 }).prefault(1),
      increments: increments.meta({ title: 'Increments' }).prefault({ type: 'automatic' }),
    },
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
  })
  .meta({ title: 'Solver', advanced: true })

export type Step = z.output<typeof step>
export type SolverSettings = z.output<typeof solverSettings>
