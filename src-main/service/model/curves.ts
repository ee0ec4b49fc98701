import { z } from 'zod'
import { materialCurves as curvesOf, tangentErrors as errorsOf } from '../../../solver'
import { curveOf } from '../../../solver/conditions/timeline'
import { Refusal } from '../../../solver/problems'
import { modelTask } from './define'

const SAMPLES = 400

export const materialCurves = modelTask(
  z.object({ name: z.string(), from: z.number(), to: z.number(), direction: z.number(), rate: z.number().positive() }),
  ({ model }, { name, ...options }) => curvesOf(model.project, name, options),
)

export const tangentErrors = modelTask(
  z.object({
    name: z.string(),
    form: z.enum(['jaumann', 'oldroyd', 'material']),
    precision: z.enum(['double', 'double-double']),
    deformationGradient: z.array(z.number()).length(9),
  }),
  ({ model }, { name, ...options }) => errorsOf(model.project, name, options),
)

/** Over the steps, or as far as its own table goes. A faulty amplitude has no points. */
export const amplitudeCurve = modelTask(z.object({ name: z.string() }), ({ model, draft }, { name }) => {
  try {
    const { at, corners } = curveOf(model.find('amplitudes', name))
    const end =
      Math.max(
        draft.steps.reduce((sum, { duration }) => sum + duration, 0),
        corners.at(-1) ?? 0,
      ) || 1
    const times = [...Array.from({ length: SAMPLES + 1 }, (_, k) => (k * end) / SAMPLES), ...corners]
    return times.sort((a, b) => a - b).map((time): [number, number] => [time, at(time)])
  } catch (error) {
    if (error instanceof Refusal) return []
    throw error
  }
})
