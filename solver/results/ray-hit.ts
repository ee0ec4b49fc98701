import { add, cross, dot, scale, subtract, vectorAt, type Vector } from '../math/vector'
import { MOTION, ORIGIN, POSITION, RECORD, type Sheet } from './sheet'

export interface Hit {
  /** In lengths of the ray's direction. */
  depth: number
  cell: number
  /** Where the point was before the body deformed. */
  origin: Vector
}

/** A ray along a shared edge must not slip between its two triangles. */
const SLACK = 1e-7

/** Where a ray first meets a sheet that is moved by `swing` times its mode shape. Möller and Trumbore (1997). */
export function firstHit(sheet: Sheet, from: Vector, direction: Vector, swing = 0): Hit | undefined {
  const { records, triangles, cells } = sheet
  const entry = (corner: number, place: number): Vector => {
    const at = RECORD * triangles[corner] + place
    return [records[at], records[at + 1], records[at + 2]]
  }
  const drawn = (corner: number): Vector => add(entry(corner, POSITION), scale(entry(corner, MOTION), swing))
  let best: Hit | undefined
  for (let t = 0; t < triangles.length; t += 3) {
    const apex = drawn(t)
    const first = subtract(drawn(t + 1), apex)
    const second = subtract(drawn(t + 2), apex)
    const offset = subtract(from, apex)
    const p = cross(direction, second)
    const q = cross(offset, first)
    const det = dot(first, p)
    const u = dot(offset, p) / det
    const v = dot(direction, q) / det
    const depth = dot(second, q) / det
    if (!(u >= -SLACK && v >= -SLACK && u + v <= 1 + SLACK && depth >= 0 && depth < (best?.depth ?? Infinity))) continue
    const [a, b, c] = [0, 1, 2].map((k) => entry(t + k, ORIGIN))
    const origin = a.map((x, i) => (1 - u - v) * x + u * b[i] + v * c[i])
    best = { depth, cell: cells[triangles[t]], origin: vectorAt(origin, 0) }
  }
  return best
}
