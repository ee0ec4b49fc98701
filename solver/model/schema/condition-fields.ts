import { z } from 'zod'
import { name, reference } from './fields'

export const placed = { name, on: reference('On', 'selections') }
export const scheduled = {
  steps: z
    .array(reference('Step', 'steps'))
    .meta({ title: 'Active in', description: 'By default, in every step.', example: [] })
    .optional(),
}
export const driven = {
  amplitude: reference('Amplitude', 'amplitudes', {
    description: 'Without one, a value that does not use t rises evenly over its first step, and then holds.',
  }).optional(),
  ...scheduled,
}
