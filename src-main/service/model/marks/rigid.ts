import {
  add,
  dot,
  norm,
  normalize,
  reject,
  scale,
  subtract,
  vectorAt,
  type Vector,
} from '../../../../solver/math/vector'
import { boundsOf, extentOf, type Mesh } from '../../../../solver/mesh/mesh'
import type { Condition } from '../../../../solver/model/schema/conditions'
import { Solids, type Triangles } from './solids'

const SIDES = 64

/** A rigid shape where it starts. One that is endless is drawn a little larger than the model. */
export function rigidShapeOf(condition: Condition, mesh: Mesh): Triangles | undefined {
  if (!condition.type.startsWith('rigid-')) return undefined
  const solids = new Solids()
  const middle = scale(add(...boundsOf(mesh.coordinates)), 0.5)
  const reach = (measure: (offset: Vector) => number): number =>
    0.08 * extentOf(mesh) +
    mesh.nodeIds.reduce(
      (most, _, node) => Math.max(most, measure(subtract(vectorAt(mesh.coordinates, node), middle))),
      0,
    )

  if (condition.type === 'rigid-sphere') solids.ball(condition.centre, condition.radius, SIDES / 2)
  if (condition.type === 'rigid-plane') {
    const normal = normalize(condition.normal)
    const centre = add(condition.point, reject(subtract(middle, condition.point), normal))
    solids.turn(
      centre,
      normal,
      [
        [0, 0],
        [0, reach((offset) => norm(reject(offset, normal)))],
      ],
      SIDES,
    )
  }
  if (condition.type === 'rigid-cylinder') {
    const { origin, radius } = condition
    const axis = normalize(condition.axis)
    const [along, half] = [dot(subtract(middle, origin), axis), reach((offset) => Math.abs(dot(offset, axis)))]
    solids.turn(
      origin,
      axis,
      [
        [along - half, radius],
        [along + half, radius],
      ],
      SIDES,
    )
  }
  return solids.geometry()
}
