import { z } from 'zod'
import type { Results } from '../../../solver'
import { norm, normalize } from '../../../solver/math/vector'
import { componentLabels, type FieldName } from '../../../solver/model/fields'
import { InputError } from '../../../solver/problems'

export const point = z.tuple([z.number(), z.number(), z.number()]).readonly()
const direction = point.refine((vector) => norm(vector) > 0, 'must not be zero').transform(normalize)
const field = z.string().transform((name) => name as FieldName)

/** One number at every point of the body, with its copies. */
export const quantityRequest = z.object({
  field,
  component: z.string(),
  location: z.enum(['points', 'cells']).default('points'),
  symmetry: z
    .object({
      mirrors: z.array(z.object({ normal: direction, offset: z.number() })).max(6),
      repeat: z.object({ origin: point, axis: direction, count: z.int().min(1).max(360) }).optional(),
    })
    .default({ mirrors: [] }),
})

/** That number in one frame, on the shape that is drawn. */
export const frameRequest = quantityRequest.extend({ frame: z.int().min(0), scale: z.number().default(1) })

export const pictureRequest = frameRequest.extend({
  range: z.union([z.enum(['frame', 'all']), z.tuple([z.number(), z.number()])]).default('frame'),
  /** What lies where the normal points is taken away. Without an offset, the plane halves the body. */
  section: z.object({ normal: direction, offset: z.number().optional() }).optional(),
  /** One level, or so many spread over the range. */
  isosurfaces: z.object({ count: z.int().min(1).max(20), level: z.number().optional() }).optional(),
  glyphs: z
    .object({
      /** Without a field, the fibres. */
      field: field.optional(),
      /** Of a tensor's principal directions, from the largest. */
      ranks: z.array(z.int().min(0).max(2)).default([0, 1, 2]),
      count: z.int().min(1).max(10_000),
      size: z.number().positive().default(1),
    })
    .optional(),
  undeformed: z.boolean().default(false),
  /** The sections that are left out of the picture and of its range. */
  hidden: z.array(z.string()).default([]),
})

export type QuantityRequest = z.output<typeof quantityRequest>
export type FrameRequest = z.output<typeof frameRequest>
export type PictureRequest = z.output<typeof pictureRequest>

export function checkRequest(results: Results, request: Omit<QuantityRequest, 'symmetry'> & { frame?: number }): void {
  const { frame = 0, field, component, location } = request
  const stored = results.fields.find(({ name }) => name === field)
  if (frame >= results.journal.rows.length) throw InputError.at('results', `there is no frame ${frame}`)
  if (!stored || !Object.hasOwn(componentLabels(field, stored.width), component)) {
    throw InputError.at('results', `there is no field "${field}" with a component "${component}"`)
  }
  if (location === 'cells' && !stored.perElement) throw InputError.at('results', `"${field}" has no value per element`)
}
