import type { Vector } from '../../math/vector'

/** A structured block of hexahedra: a grid of three parameters, mapped into space. */
export interface Patch {
  /** Ascending parameter values of the grid planes in each direction. */
  ticks: [number[], number[], number[]]
  position(u: number, v: number, w: number): Vector
  /** Names of the sides: low u, high u, low v, high v, low w, high w. */
  sides: (string | undefined)[]
  /** Name of the elements. */
  region?: string
}

/** Cell sizes in geometric progression, the last `grading` times the first. */
export function gradedTicks(from: number, to: number, divisions: number, grading = 1): number[] {
  const growth = divisions > 1 ? Math.log(grading) / (divisions - 1) : 0
  const fraction = (i: number): number =>
    growth === 0 ? i / divisions : Math.expm1(growth * i) / Math.expm1(growth * divisions)
  return Array.from({ length: divisions + 1 }, (_, i) => (i === divisions ? to : from + (to - from) * fraction(i)))
}
