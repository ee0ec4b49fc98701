import { between, type Point } from '../tiles'

export const separation = (a: Point, b: Point): number => Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2)

/** Twice the area of a triangle, positive if it runs anticlockwise. */
export const turn = (a: Point, b: Point, c: Point): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

/** Of the angle at `b` in an anticlockwise figure. */
export const sineAt = (a: Point, b: Point, c: Point): number =>
  turn(a, b, c) / (separation(a, b) * separation(b, c)) || 0

/** Negative if the angle at `b` is obtuse. */
export const inner = (a: Point, b: Point, c: Point): number =>
  (a[0] - b[0]) * (c[0] - b[0]) + (a[1] - b[1]) * (c[1] - b[1])

export const areaOf = (ring: Point[]): number =>
  ring.reduce((sum, point, k) => sum + turn(ring[0], ring.at(k - 1)!, point), 0) / 2

/** The sine of the worst angle. */
export function shapeOf(ring: Point[]): number {
  let least = 1
  for (let k = 0; k < ring.length; k++)
    least = Math.min(least, sineAt(ring[k], ring[(k + 1) % ring.length], ring[(k + 2) % ring.length]))
  return least
}

export function meanOf(points: Point[]): Point {
  const sum = (axis: number): number => points.reduce((total, point) => total + point[axis], 0)
  return [sum(0) / points.length, sum(1) / points.length]
}

export function distanceToSegment(point: Point, from: Point, to: Point): number {
  const share = inner(point, from, to) / inner(to, from, to)
  return separation(point, between(from, to, Math.max(0, Math.min(1, share))))
}

export function circumcentre(a: Point, b: Point, c: Point): Point {
  const [toB, toC, twice] = [inner(b, a, b), inner(c, a, c), 2 * turn(a, b, c)]
  return [
    a[0] + ((c[1] - a[1]) * toB - (b[1] - a[1]) * toC) / twice,
    a[1] + ((b[0] - a[0]) * toC - (c[0] - a[0]) * toB) / twice,
  ]
}
