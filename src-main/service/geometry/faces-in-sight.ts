import { cross, dot, perpendicular, subtract, vectorAt, type Vector } from '../../../solver/math/vector'
import type { SurfaceGeometry } from './surface'

export interface Eye {
  position: Vector
  /** A unit vector. */
  ahead: Vector
  isParallel: boolean
}

/** Across, up, and a measure of depth that is linear over the picture of a triangle. NaN behind the eye. */
function projection({ position, ahead, isParallel }: Eye): (point: Vector) => Vector {
  const across = perpendicular(ahead)
  const up = cross(ahead, across)
  return (point) => {
    const offset = subtract(point, position)
    const [x, y, z] = [dot(offset, across), dot(offset, up), dot(offset, ahead)]
    return isParallel ? [x, y, z] : z > 0 ? [x / z, y / z, -1 / z] : [NaN, NaN, NaN]
  }
}

const doubleArea = (a: Vector, b: Vector, c: Vector): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

function covers([a, b, c]: Vector[], point: Vector): boolean {
  const whole = doubleArea(a, b, c)
  const [u, v] = [doubleArea(point, b, c) / whole, doubleArea(a, point, c) / whole]
  // A little over, so that no point slips between two triangles.
  return Math.min(u, v, 1 - u - v) >= -1e-6 && u * a[2] + v * b[2] + (1 - u - v) * c[2] < point[2]
}

/** Turned towards the eye, and not seen edge-on. */
const isFront = ([a, b, c]: Vector[]): boolean =>
  -doubleArea(a, b, c) > 1e-4 * (Math.hypot(b[0] - a[0], b[1] - a[1]) + Math.hypot(c[0] - a[0], c[1] - a[1])) ** 2

/** The faces of a closed surface that have a triangle whose centre the eye sees. */
export function facesInSight({ positions, triangles, vertexFaces }: SurfaceGeometry, eye: Eye): Int32Array {
  const project = projection(eye)
  const fronts = Array.from({ length: triangles.length / 3 }, (_, k) => ({
    face: vertexFaces[triangles[3 * k]],
    corners: vectorAt(triangles, k).map((vertex) => project(vectorAt(positions, vertex))),
  })).filter(({ corners }) => isFront(corners))

  // A grid over the picture, so that each centre meets only the triangles near it.
  const side = Math.ceil(Math.sqrt(fronts.length))
  const [columnOf, rowOf] = [0, 1].map((i) => {
    const all = Float64Array.from(fronts.flatMap(({ corners }) => corners.map((corner) => corner[i]))).sort()
    return (point: Vector): number =>
      Math.min(side - 1, Math.floor((side * (point[i] - all[0])) / (all.at(-1)! - all[0])))
  })
  const bins = Array.from({ length: side * side }, (): typeof fronts => [])
  for (const front of fronts) {
    const [columns, rows] = [front.corners.map(columnOf), front.corners.map(rowOf)]
    for (let row = Math.min(...rows); row <= Math.max(...rows); row++)
      for (let column = Math.min(...columns); column <= Math.max(...columns); column++)
        bins[side * row + column].push(front)
  }

  const seen = fronts.filter(({ face, corners: [a, b, c] }) => {
    const centre: Vector = [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3]
    const near = bins[side * rowOf(centre) + columnOf(centre)]
    return !near.some((other) => other.face !== face && covers(other.corners, centre))
  })
  return Int32Array.from(new Set(seen.map(({ face }) => face)))
}
