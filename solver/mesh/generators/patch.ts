import type { Vector } from '../../math/vector'
import type { StackLayer, WallLayer } from '../../model/schema/mesh-fields'
import { Refusal } from '../../problems'
import { checkElementCount } from '../mesh'

/** None, one or several names of sets. */
export type Names = string | undefined | readonly Names[]

/** A structured block of hexahedra: a grid of three parameters, mapped into space. */
export interface Patch {
  /** Ascending parameter values of the grid planes in each direction. */
  ticks: [number[], number[], number[]]
  position(u: number, v: number, w: number): Vector
  /** Names of the sides: low u, high u, low v, high v, low w, high w. */
  sides: Names[]
  /** Names of the elements. */
  region?: Names
  /** Whether the side of low u is an axis that w turns about. */
  onAxis?: boolean
  /** Whether the side of high u keeps nodes of its own where it meets that of low u. */
  isSlit?: boolean
}

export const mix = (from: number, to: number, share: number): number => from + (to - from) * share

/** Cell sizes in geometric progression, the last `grading` times the first. */
export function gradedTicks(from: number, to: number, divisions: number, grading = 1): number[] {
  checkElementCount(divisions)
  const growth = divisions > 1 ? Math.log(grading) / (divisions - 1) : 0
  const fraction = (i: number): number =>
    growth === 0 ? i / divisions : Math.expm1(growth * i) / Math.expm1(growth * divisions)
  return Array.from({ length: divisions + 1 }, (_, i) => (i === divisions ? to : mix(from, to, fraction(i))))
}

/** One layer along a direction: its grid planes, and the names of its elements and of its two faces. */
export interface Span {
  ticks: number[]
  name?: string
  low?: string
  high?: string
}

/** Layers one after another. The faces between layers a and b are those of a, and are named `a/b`. */
export function layerSpans(from: number, layers: readonly WallLayer[], low: string | undefined, high: string): Span[] {
  return layers.map(({ name, thickness, divisions, grading }, index) => ({
    ticks: gradedTicks(from, (from += thickness), divisions, grading),
    name,
    low: index === 0 ? low : undefined,
    high: index + 1 < layers.length ? `${name}/${layers[index + 1].name}` : high,
  }))
}

/** The layers along an axis that share a height, or one without a name. */
export function stackSpans(
  height: number,
  divisions: number,
  grading: number,
  layers: readonly StackLayer[] = [],
  from = 0,
  [low, high] = ['zMin', 'zMax'],
): Span[] {
  if (layers.length === 0) return [{ ticks: gradedTicks(from, from + height, divisions, grading), low, high }]
  const total = layers.reduce((sum, { share }) => sum + share, 0)
  const sized = layers.map((layer) => ({
    name: layer.name,
    thickness: (height * layer.share) / total,
    divisions: layer.divisions ?? Math.max(1, Math.round((divisions * layer.share) / total)),
    grading: layer.grading ?? grading,
  }))
  return layerSpans(from, sized, low, high)
}

/** The angle about the z axis, in radians. */
export function hoopSpan({ angle, hoopDivisions }: { angle: number; hoopDivisions: number }, from = 0): Span {
  if (angle / hoopDivisions > 120) {
    throw new Refusal(`needs at least ${Math.ceil(angle / 120)} divisions around`, { path: ['hoopDivisions'] })
  }
  const ticks = gradedTicks((from * Math.PI) / 180, ((from + angle) * Math.PI) / 180, hoopDivisions)
  return angle < 360 ? { ticks, low: 'start', high: 'end' } : { ticks }
}
