import type { AxialFrame } from '../math/frame'
import { Refusal } from '../problems'
import type { CheckedModel } from './checked-model'
import { atField } from './report'

export const Z_AXIS: AxialFrame = { origin: [0, 0, 0], axis: [0, 0, 1] }

/** The axis of the frame that an item's `frame` field names, or else the z axis. */
export function axialFrame(model: CheckedModel, name: string | undefined): AxialFrame {
  if (name === undefined) return Z_AXIS
  return atField('frame', () => {
    const frame = model.find('frames', name)
    if (frame.type !== 'cylindrical') throw new Refusal(`"${name}" must be cylindrical`)
    return frame
  })
}

/** The axis that radial, hoop and axial results refer to, if the model names one. */
export function firstCylindricalFrame(model: CheckedModel): AxialFrame | undefined {
  return model.each('frames', (frame) => (frame.type === 'cylindrical' ? frame : undefined))[0]
}
