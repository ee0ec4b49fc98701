import type { Recipe } from '../../model/schema/meshes'
import { gradedTicks, mix, stackSpans, type Patch, type Span } from './patch'
import { extrude, tileAcross, type Tile } from './tiles'

const SIDES = ['xMin', 'xMax', 'yMin', 'yMax']

export function blockSection({ origin, size, divisions, grading }: Recipe<'block'>): Tile[] {
  const along = (axis: number): number[] =>
    gradedTicks(origin[axis], origin[axis] + size[axis], divisions[axis], grading[axis])
  return [{ ticks: [along(0), along(1)], at: (x, y) => [x, y], sides: SIDES }]
}

export function block(recipe: Recipe<'block'>): Patch[] {
  const { origin, size, divisions, grading, layers } = recipe
  return extrude(blockSection(recipe), stackSpans(size[2], divisions[2], grading[2], layers, origin[2]))
}

export function rectangle({ origin, size, divisions, grading, layers, layersAlong }: Recipe<'rectangle'>): Tile[] {
  const [xs, ys] = (['x', 'y'] as const).map((name, axis): Span[] =>
    stackSpans(size[axis], divisions[axis], grading[axis], name === layersAlong ? layers : [], origin[axis], [
      `${name}Min`,
      `${name}Max`,
    ]),
  )
  return ys.flatMap((ySpan) => xs.map((xSpan) => tileAcross(xSpan, ySpan, (x, y) => [x, y])))
}

export function panelSection(recipe: Recipe<'tapered-panel'>): Tile[] {
  const { length, rootHeight, tipHeight, rise, divisions, grading } = recipe
  const along = (axis: number): number[] => gradedTicks(0, 1, divisions[axis], grading[axis])
  const at: Tile['at'] = (u, v) => [u * length, u * rise + v * mix(rootHeight, tipHeight, u)]
  return [{ ticks: [along(0), along(1)], at, sides: SIDES }]
}

export function taperedPanel(recipe: Recipe<'tapered-panel'>): Patch[] {
  const { thickness, divisions, grading, layers } = recipe
  return extrude(panelSection(recipe), stackSpans(thickness, divisions[2], grading[2], layers))
}
