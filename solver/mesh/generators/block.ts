import type { Recipe } from '../../model/schema/meshes'
import { gradedTicks, mix, stackSpans, type Patch } from './patch'
import { extrude, type Tile } from './tiles'

const SIDES = ['xMin', 'xMax', 'yMin', 'yMax']

export function block({ origin, size, divisions, grading, layers }: Recipe<'block'>): Patch[] {
  const along = (axis: number): number[] =>
    gradedTicks(origin[axis], origin[axis] + size[axis], divisions[axis], grading[axis])
  const tile: Tile = { ticks: [along(0), along(1)], at: (x, y) => [x, y], sides: SIDES }
  return extrude([tile], stackSpans(size[2], divisions[2], grading[2], layers, origin[2]))
}

export function taperedPanel(recipe: Recipe<'tapered-panel'>): Patch[] {
  const { length, rootHeight, tipHeight, rise, thickness, divisions, grading, layers } = recipe
  const along = (axis: number): number[] => gradedTicks(0, 1, divisions[axis], grading[axis])
  const tile: Tile = {
    ticks: [along(0), along(1)],
    at: (u, v) => [u * length, u * rise + v * mix(rootHeight, tipHeight, u)],
    sides: SIDES,
  }
  return extrude([tile], stackSpans(thickness, divisions[2], grading[2], layers))
}
