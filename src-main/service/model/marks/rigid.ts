import {
  add,
  cross,
  dot,
  norm,
  normalize,
  reject,
  scale,
  subtract,
  vectorAt,
  type Vector,
} from '../../../../solver/math/vector'
import { boundsOf, extentOf, isPlane, type Mesh } from '../../../../solver/mesh/mesh'
import type { Condition } from '../../../../solver/model/schema/conditions'
import { Solids, type Triangles } from './solids'

const SIDES = 64

/** Where a rigid shape meets the plane of a 2D model, as a band. Seen face on, its surface would hide all, or not show. */
function outlineOf(condition: Condition, mesh: Mesh): Triangles {
  const size = extentOf(mesh)
  const middle = scale(add(...boundsOf(mesh.coordinates)), 0.5)
  const [positions, triangles]: number[][] = [[], []]
  /** `at` gives a point of the curve, and the way into the rigid body. */
  function band(count: number, at: (share: number) => [Vector, Vector]): void {
    for (let k = 0; k <= count; k++) {
      const [point, inwards] = at(k / count)
      const last = positions.push(...point, ...add(point, scale(inwards, 0.02 * size))) / 3 - 1
      if (k > 0) triangles.push(last - 3, last - 1, last - 2, last - 1, last, last - 2)
    }
  }
  function line(point: Vector, normal: Vector): void {
    const [centre, along] = [add(point, reject(subtract(middle, point), normal)), cross(normal, [0, 0, 1])]
    band(1, (share) => [add(centre, scale(along, 1.2 * size * (share - 0.5))), scale(normal, -1)])
  }

  if (condition.type === 'rigid-plane') line(condition.point, normalize(condition.normal))
  if (condition.type === 'rigid-sphere' || condition.type === 'rigid-cylinder') {
    const [centre, axis] = 'axis' in condition ? [condition.origin, condition.axis] : [condition.centre, undefined]
    const sign = condition.side === 'outside' ? 1 : -1
    if (axis?.[2] === 0) {
      const across = normalize(cross(axis, [0, 0, 1]))
      for (const way of [across, scale(across, -1)]) line(add(centre, scale(way, condition.radius)), scale(way, sign))
    } else {
      band(4 * SIDES, (share) => {
        const outwards: Vector = [Math.cos(2 * Math.PI * share), Math.sin(2 * Math.PI * share), 0]
        return [add([centre[0], centre[1], 0], scale(outwards, condition.radius)), scale(outwards, -sign)]
      })
    }
  }
  return { positions: Float32Array.from(positions), triangles: Uint32Array.from(triangles) }
}

/** A rigid shape where it starts. One that is endless is drawn a little larger than the model. */
export function rigidShapeOf(condition: Condition, mesh: Mesh): Triangles | undefined {
  if (!condition.type.startsWith('rigid-')) return undefined
  if (isPlane(mesh)) return outlineOf(condition, mesh)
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
