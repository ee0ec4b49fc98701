import { cross, norm, normalize, perpendicular, reject, subtract, type Vector } from './vector'

export type Axes = readonly [Vector, Vector, Vector]

export interface AxialFrame {
  origin: Vector
  axis: Vector
}

/** Right-handed axes: the first along `first`, the second in the plane of `first` and `second`. */
export function axesFrom(first: Vector, second: Vector): Axes {
  const a = normalize(first)
  const b = normalize(reject(second, a))
  return [a, b, cross(a, b)]
}

export function areParallel(a: Vector, b: Vector): boolean {
  return !(norm(cross(a, b)) > 1e-9 * norm(a) * norm(b))
}

/** Radial, hoop and axial unit vectors. On the axis, where any would do, the radial one is a fixed direction. */
export function cylindricalAxes({ origin, axis }: AxialFrame, position: Vector): Axes {
  const axial = normalize(axis)
  const offset = subtract(position, origin)
  const radial = areParallel(offset, axial) ? perpendicular(axial) : normalize(reject(offset, axial))
  return [radial, cross(axial, radial), axial]
}

/** Radial, hoop and meridional (towards the pole) unit vectors. */
export function sphericalAxes(frame: AxialFrame, position: Vector): Axes {
  const [outward, hoop] = cylindricalAxes(frame, position)
  const offset = subtract(position, frame.origin)
  const radial = norm(offset) > 0 ? normalize(offset) : outward
  return [radial, hoop, cross(radial, hoop)]
}
