import { radians } from '../../../math/vector'
import type { ProfileCorner } from '../../../model/schema/mesh-fields'
import { Refusal } from '../../../problems'
import { mix } from '../patch'
import { between, type Point } from '../tiles'
import { areaOf, distanceToSegment, separation, turn } from './plane'

/** A line or an arc, run through at even speed from 0 to 1. */
export interface Curve {
  at(share: number): Point
  /** In radians. */
  sweep: number
  length: number
  /** The side of the profile that it is part of. */
  side: { name?: string; index: number }
}

export function curveBetween(from: Point, to: Point, sweep: number, side: Curve['side']): Curve {
  const chord = separation(from, to)
  if (sweep === 0) return { at: (share) => between(from, to, share), sweep, length: chord, side }
  const heading = Math.atan2(to[1] - from[1], to[0] - from[0])
  const diameter = chord / Math.sin(sweep / 2)
  // By chords from the start, since the centre of a nearly straight arc is too far away to compute with.
  const at = (share: number): Point => {
    const [reach, angle] = [diameter * Math.sin((share * sweep) / 2), heading + ((share - 1) * sweep) / 2]
    return [from[0] + reach * Math.cos(angle), from[1] + reach * Math.sin(angle)]
  }
  return { at, sweep, length: (diameter * sweep) / 2, side }
}

export function partOf({ at, sweep, length, side }: Curve, from: number, to: number): Curve {
  return {
    at: (share) => at(mix(from, to, share)),
    sweep: sweep * (to - from),
    length: length * Math.abs(to - from),
    side,
  }
}

export const piecesOf = (curve: Curve, count: number): Curve[] =>
  Array.from({ length: count }, (_, k) => partOf(curve, k / count, (k + 1) / count))

/** Pieces that are as good as straight. */
export const traced = (curves: Curve[]): Curve[] =>
  curves.flatMap((curve) => piecesOf(curve, Math.ceil(Math.abs(curve.sweep) / radians(2)) || 1))

export const startsOf = (curves: Curve[]): Point[] => curves.map((curve) => curve.at(0))
export const perimeterOf = (curves: Curve[]): number => curves.reduce((sum, { length }) => sum + length, 0)

export function refuseAt(index: number, message: string): never {
  throw new Refusal(message, { path: ['profile', index] })
}

/** The sides of a profile, anticlockwise. The first corner may be repeated at the end. */
export function outlineOf(profile: ProfileCorner[]): Curve[] {
  const tolerance = 1e-9 * profile.reduce((most, { at }) => Math.max(most, separation(at, profile[0].at)), 0)
  const corners = separation(profile[0].at, profile.at(-1)!.at) <= tolerance ? profile.slice(0, -1) : profile
  const sides = corners.map(({ at, arc, side }, index) => {
    const next = corners[(index + 1) % corners.length].at
    if (separation(at, next) <= tolerance) refuseAt(index, 'is at the same place as the next corner')
    return curveBetween(at, next, radians(arc), { name: side ?? `side${index + 1}`, index })
  })
  const pieces = traced(sides)
  checkSimple(pieces, tolerance)
  return areaOf(startsOf(pieces)) > 0 ? sides : sides.map((side) => partOf(side, 1, 0)).reverse()
}

function checkSimple(pieces: Curve[], tolerance: number): void {
  const points = startsOf(pieces)
  const count = points.length
  if (count < 3) throw new Refusal('encloses no area', { path: ['profile'] })
  for (let i = 0; i < count; i++) {
    const [a, b] = [points[i], points[(i + 1) % count]]
    for (let j = 0; j < count; j++) {
      if (j === i || j === (i + 1) % count) continue
      const [c, d] = [points[j], points[(j + 1) % count]]
      const straddles = (p: Point, q: Point, r: Point, s: Point): boolean =>
        turn(p, q, r) * turn(p, q, s) < -((tolerance * separation(p, q)) ** 2)
      if (distanceToSegment(c, a, b) > tolerance && !(straddles(a, b, c, d) && straddles(c, d, a, b))) continue
      refuseAt(
        pieces[i].side.index,
        `the side from this corner crosses or touches the side from corner ${pieces[j].side.index + 1}`,
      )
    }
  }
}
