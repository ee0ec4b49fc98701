import { dot, type Vector } from '../../solver/math/vector'
import type { MirrorPlane } from '../../solver/results/symmetry-planes'

const TOLERANCE = 1e-4

/** The mirrors, and the copies round the axis, that make the whole body of a part with these planes of symmetry. */
export function completion(
  planes: MirrorPlane[],
  { origin, axis }: { origin: Vector; axis: Vector },
): { mirrors: string[]; count: number } {
  // Of two facing planes, the second would only make the body longer.
  const faces = (a: MirrorPlane, b: MirrorPlane): boolean => a.normal.every((x, i) => Math.abs(x + b.normal[i]) < 1e-6)
  const own = planes.filter(({ isOwn }) => isOwn)
  const mirrors = own.filter((plane, k) => !own.slice(0, k).some((other) => faces(plane, other)))
  const [first, second] = mirrors.filter(
    ({ normal, offset }) => Math.abs(dot(normal, axis)) + Math.abs(dot(normal, origin) - offset) < TOLERANCE,
  )
  // A sector and its mirror image go round so many times. A quarter needs only its two mirrors.
  const turns = second ? Math.PI / Math.acos(-dot(first.normal, second.normal)) : 1
  const count = Math.round(turns)
  const isSector = count > 2 && count <= 360 && Math.abs(turns / count - 1) < TOLERANCE
  return {
    mirrors: mirrors.filter((plane) => !isSector || plane !== second).map(({ name }) => name),
    count: isSector ? count : 1,
  }
}
