import { z } from 'zod'
import { componentLabels, type FieldName } from '../../../solver/model/fields'
import { InputError } from '../../../solver/problems'
import { resultsTask } from './results-view'

const request = z.object({
  frame: z.int().min(0),
  field: z.string(),
  component: z.string(),
  location: z.enum(['points', 'cells']).default('points'),
  knownMesh: z.string().optional(),
})

/** Nothing if the field applies nowhere. */
function rangeOf(values: Float32Array): [number, number] | undefined {
  let [low, high] = [Infinity, -Infinity]
  for (const value of values) {
    if (value < low) low = value
    if (value > high) high = value
  }
  return low <= high ? [low, high] : undefined
}

/** One frame on the outer surface. The range is that of the whole body, inside included. */
export const contour = resultsTask(request, async ({ results, shape }, input) => {
  const { frame, component, location, knownMesh } = input
  const field = input.field as FieldName
  const stored = results.fields.find(({ name }) => name === field)
  if (frame >= results.frames.length) throw InputError.at('results', `there is no frame ${frame}`)
  if (!stored || !Object.hasOwn(componentLabels(field, stored.width), component)) {
    throw InputError.at('results', `there is no field "${field}" with a component "${component}"`)
  }
  const { key, surface } = await shape()
  const displacement = await results.read(frame, 'displacement', 'points')
  const values = await results.component(frame, field, component, location)
  return {
    meshKey: key,
    surface: key === knownMesh ? undefined : surface.geometry(),
    displacement: surface.fromPoints(displacement, 3),
    values: location === 'points' ? surface.fromPoints(values) : surface.fromCells(values),
    range: rangeOf(values),
  }
})
