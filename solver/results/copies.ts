// The copies that make a whole body of a symmetric part.
import type { AxialFrame } from '../math/frame'
import { project, VOIGT_PAIRS } from '../math/tensor'
import { add, cross, dot, normalize, scale, subtract, UNIT_VECTORS, ZERO, type Vector } from '../math/vector'
import type { FieldDescription } from '../model/fields'
import type { Plane } from './plane'

/** The rigid map x → Q x + shift, by the rows of Q. */
export interface Copy {
  rows: readonly Vector[]
  shift: Vector
}

export interface Symmetry {
  /** Each doubles all that is there before it. */
  mirrors: Plane[]
  /** Then the whole is repeated evenly round an axis. */
  repeat?: AxialFrame & { count: number }
}

export const ORIGINAL: Copy = { rows: UNIT_VECTORS, shift: ZERO }

export const turnedBy = ({ rows }: Copy, v: Vector): Vector => [dot(rows[0], v), dot(rows[1], v), dot(rows[2], v)]
export const placedBy = (copy: Copy, x: Vector): Vector => add(turnedBy(copy, x), copy.shift)

export function originalOf({ rows, shift }: Copy, x: Vector): Vector {
  const [a, b, c] = subtract(x, shift)
  return add(add(scale(rows[0], a), scale(rows[1], b)), scale(rows[2], c))
}

/** `copy`, and then a linear map about a fixed point. */
function followed(copy: Copy, turn: (v: Vector) => Vector, centre: Vector): Copy {
  const [a, b, c] = UNIT_VECTORS.map((unit) => turn(turnedBy(copy, unit)))
  return { rows: [0, 1, 2].map((i) => [a[i], b[i], c[i]]), shift: add(turn(subtract(copy.shift, centre)), centre) }
}

/** The original comes first. */
export function copiesOf({ mirrors, repeat }: Symmetry): Copy[] {
  const copies = [ORIGINAL]
  for (const { normal, offset } of mirrors) {
    const reflect = (v: Vector): Vector => subtract(v, scale(normal, 2 * dot(v, normal)))
    copies.push(...copies.map((copy) => followed(copy, reflect, scale(normal, offset))))
  }
  if (!repeat) return copies
  const axis = normalize(repeat.axis)
  return Array.from({ length: repeat.count }, (_, k) => {
    const angle = (2 * Math.PI * k) / repeat.count
    // Rodrigues's formula.
    const rotate = (v: Vector): Vector =>
      add(add(v, scale(cross(axis, v), Math.sin(angle))), scale(cross(axis, cross(axis, v)), 1 - Math.cos(angle)))
    return k === 0 ? copies : copies.map((copy) => followed(copy, rotate, repeat.origin))
  }).flat()
}

type Values = Float32Array | Float64Array

/** A field as the copy has it: Q v of a vector, Q T Qᵀ of a tensor. A `position` is also shifted. */
export function copiedField(copy: Copy, values: Values, shape: FieldDescription['shape'] | 'position'): Values {
  if (copy === ORIGINAL || shape === 'scalar' || shape === 'families') return values
  const { rows } = copy
  const copied = new Float64Array(values.length)
  if (shape === 'tensor') {
    VOIGT_PAIRS.forEach(([i, j], k) => {
      for (let at = 0; at < values.length; at += 6) copied[at + k] = project(values, at, rows[i], rows[j])
    })
    return copied
  }
  rows.forEach(([x, y, z], i) => {
    const shift = shape === 'position' ? copy.shift[i] : 0
    for (let at = 0; at < values.length; at += 3) {
      copied[at + i] = x * values[at] + y * values[at + 1] + z * values[at + 2] + shift
    }
  })
  return copied
}
