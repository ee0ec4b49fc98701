export type Vector = readonly [number, number, number]

export const ZERO: Vector = [0, 0, 0]
export const UNIT_VECTORS: readonly [Vector, Vector, Vector] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
]

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
export const scale = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor]
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
export const norm = (a: Vector): number => Math.sqrt(dot(a, a))
export const distance = (a: Vector, b: Vector): number => norm(subtract(a, b))
export const normalize = (a: Vector): Vector => scale(a, 1 / norm(a))
export const radians = (degrees: number): number => (degrees * Math.PI) / 180
export const degrees = (angle: number): number => (angle * 180) / Math.PI

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/** The part of `a` at right angles to a unit vector. */
export function reject(a: Vector, unit: Vector): Vector {
  return subtract(a, scale(unit, dot(a, unit)))
}

/** Some unit vector at right angles to a unit vector: x for z, y for x. */
export function perpendicular(unit: Vector): Vector {
  return normalize(reject(Math.abs(unit[0]) < 0.9 ? UNIT_VECTORS[0] : UNIT_VECTORS[1], unit))
}

/** Vector number `index` of a flat array of triples. */
export function vectorAt(triples: ArrayLike<number>, index: number): Vector {
  return [triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]]
}

export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]))
  return largest
}
