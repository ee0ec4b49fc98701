import { add, cross, dot, radians, scale, subtract, vectorAt, type Vector } from '../../solver/math/vector'
import type { SurfaceGeometry } from '../../src-main/service/api'
import type { Scene } from '../viewport/scene'

export interface Ray {
  origin: Vector
  direction: Vector
}

/** In pixels from the top left of the view. */
export type Spot = [x: number, y: number]

export function rayThrough({ camera, container }: Scene, [x, y]: Spot): Ray {
  const { clientWidth, clientHeight } = container
  const ahead: Vector = camera.getDirectionOfProjection()
  const right = cross(ahead, camera.getViewUp())
  const aside = add(
    scale(right, (2 * x - clientWidth) / clientHeight),
    scale(cross(right, ahead), 1 - (2 * y) / clientHeight),
  )
  const origin: Vector = camera.getPosition()
  return camera.getParallelProjection()
    ? { origin: add(origin, scale(aside, camera.getParallelScale())), direction: ahead }
    : { origin, direction: add(ahead, scale(aside, Math.tan(radians(camera.getViewAngle() / 2)))) }
}

/** The nearest face along a ray, after Möller and Trumbore (1997). */
export function firstHit(
  surface: SurfaceGeometry,
  { origin, direction }: Ray,
): { face: number; point: Vector } | undefined {
  const { positions, triangles, vertexFaces } = surface
  let [nearest, face] = [Infinity, -1]
  for (let k = 0; k < triangles.length; k += 3) {
    const corner = vectorAt(positions, triangles[k])
    const first = subtract(vectorAt(positions, triangles[k + 1]), corner)
    const second = subtract(vectorAt(positions, triangles[k + 2]), corner)
    const offset = subtract(origin, corner)
    const p = cross(direction, second)
    const inverse = 1 / dot(first, p)
    const u = dot(offset, p) * inverse
    // A little over, so that no ray slips between two triangles.
    if (!(u >= -1e-6 && u <= 1 + 1e-6)) continue
    const q = cross(offset, first)
    const [v, t] = [dot(direction, q) * inverse, dot(second, q) * inverse]
    if (v >= -1e-6 && u + v <= 1 + 1e-6 && t > 0 && t < nearest) [nearest, face] = [t, vertexFaces[triangles[k]]]
  }
  return face < 0 ? undefined : { face, point: add(origin, scale(direction, nearest)) }
}

/** Where a ray meets the plane of a 2D model. */
export function onPlane({ origin, direction }: Ray): { face?: number; point: Vector } | undefined {
  const depth = -origin[2] / direction[2]
  return depth > 0 && depth < Infinity ? { point: add(origin, scale(direction, depth)) } : undefined
}

/** The four planes through the sides of a box on the screen, as n and d of n · x + d ≥ 0 within it. */
export function wallsOf(scene: Scene, [x0, y0]: Spot, [x1, y1]: Spot): [number, number, number, number][] {
  const far = ({ origin, direction }: Ray): Vector => add(origin, scale(direction, scene.camera.getDistance()))
  const corners: Spot[] = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ]
  const rays = corners.map((spot) => rayThrough(scene, spot))
  return rays.map(({ origin, direction }, k) => {
    const normal = cross(direction, subtract(far(rays[(k + 1) % 4]), origin))
    const inward = scale(normal, Math.sign(dot(normal, subtract(far(rays[(k + 2) % 4]), origin))))
    return [...inward, -dot(inward, origin)]
  })
}
