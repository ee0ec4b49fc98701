import type { Space } from '../elements/space/space'
import { ROTATION, type Unknowns } from '../elements/unknowns'
import { RotationVector } from '../math/rotation'
import type { FieldArrays } from './frame'
import { atPoints, type ResultMesh } from './result-mesh'

interface Turning {
  readonly space: Space
  readonly unknowns: Unknowns
  readonly resultMesh: ResultMesh
}

/** The rotations, and the moments of their supports about the fixed axes, if the model has any. */
export function rotationFields(
  { space, unknowns, resultMesh }: Turning,
  values: Float64Array,
  reactions: Float64Array,
  isFinite: boolean,
): FieldArrays {
  const field = unknowns.find(ROTATION)
  if (!field) return {}
  const [rotations, moments] = [values, reactions].map((all) => all.slice(field.start, field.start + field.length))
  const turn = new RotationVector()
  space.rotationForms.forEach((form, node) => {
    if (!form) rotations.fill(NaN, 3 * node, 3 * node + 3)
    if (form !== 'vector' || !isFinite || moments.subarray(3 * node, 3 * node + 3).every((part) => part === 0)) return
    turn.vector.set(rotations.subarray(3 * node, 3 * node + 3))
    turn.update()
    turn.pushForward(moments, 3 * node)
  })
  return { rotation: atPoints(resultMesh, rotations, 3), reaction_moment: atPoints(resultMesh, moments, 3, true) }
}
