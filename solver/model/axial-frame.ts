import type { AxialFrame } from '../math/frame'
import { Refusal } from '../problems'
import type { CheckedModel } from './checked-model'
import { atField } from './report'
import type { Frame, Section } from './schema/sections'

export const Z_AXIS: AxialFrame = { origin: [0, 0, 0], axis: [0, 0, 1] }

export const Y_AXIS: AxialFrame = { origin: [0, 0, 0], axis: [0, 1, 0] }

export const isAxisymmetric = ({ project }: CheckedModel): boolean =>
  project.sections?.some((section) => section?.plane === 'axisymmetric') ?? false

/** The material axes of a section that names none. Without any, they are x, y and z. */
export const usualFrameOf = ({ plane }: Section): Extract<Frame, { type: 'cylindrical' }> | undefined =>
  plane === 'axisymmetric' ? { name: 'about y', type: 'cylindrical', ...Y_AXIS } : undefined

/** The axis of the frame that an item's `frame` field names, or else z, or y in an axisymmetric model. */
export function axialFrame(model: CheckedModel, name: string | undefined): AxialFrame {
  if (name === undefined) return isAxisymmetric(model) ? Y_AXIS : Z_AXIS
  return atField('frame', () => {
    const frame = model.find('frames', name)
    if (frame.type !== 'cylindrical') throw new Refusal(`"${name}" must be cylindrical`)
    return frame
  })
}

/** The axis that radial, hoop and axial results refer to, if the model has one. */
export function firstCylindricalFrame(model: CheckedModel): AxialFrame | undefined {
  if (isAxisymmetric(model)) return Y_AXIS
  return model.each('frames', (frame) => (frame.type === 'cylindrical' ? frame : undefined))[0]
}
