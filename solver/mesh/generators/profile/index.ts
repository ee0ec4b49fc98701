import type { Recipe } from '../../../model/schema/meshes'
import { checkElementCount } from '../../mesh'
import { gradedTicks, hoopSpan, stackSpans, type Patch } from '../patch'
import { extrude, revolve } from '../tiles'
import { stripAxis } from './axis-strip'
import { coarseCells } from './coarse-cells'
import { outlineOf, perimeterOf, startsOf, traced, type Curve } from './outline'
import { areaOf } from './plane'
import { quadrilateralsOf, tileOf } from './quadrilaterals'

/** The grid within each quadrilateral. A fine mesh subdivides a few thousand of them, which keeps it quick. */
function tileTicks(outline: Curve[], cellSize: number): number[] {
  const cells = areaOf(startsOf(traced(outline))) / cellSize ** 2
  checkElementCount(Math.floor(cells))
  return gradedTicks(0, 1, Math.ceil(Math.max(Math.sqrt(cells / 2000), perimeterOf(outline) / cellSize / 1000)))
}

export function extrusion(recipe: Recipe<'extrusion'>): Patch[] {
  const outline = outlineOf(recipe.profile)
  const ticks = tileTicks(outline, recipe.cellSize)
  const cells = quadrilateralsOf(coarseCells(outline, 2 * recipe.cellSize * (ticks.length - 1)))
  const spans = stackSpans(recipe.length, recipe.axialDivisions, recipe.axialGrading, recipe.layers)
  return extrude(
    cells.map((cell) => tileOf(cell, ticks)),
    spans,
  )
}

export function revolution(recipe: Recipe<'revolution'>): Patch[] {
  const whole = outlineOf(recipe.profile)
  const ticks = tileTicks(whole, recipe.cellSize)
  const tileSize = recipe.cellSize * (ticks.length - 1)
  const { outline, cellBeside } = stripAxis(whole, tileSize)
  const cells = quadrilateralsOf(coarseCells(outline, 2 * tileSize))
  const strip = cells.flatMap(({ edges }) => edges.flatMap((edge) => (edge && cellBeside(edge)) ?? []))
  const tiles = [
    ...strip.map((cell) => ({ ...tileOf(cell, ticks), onAxis: true })),
    ...cells.map((cell) => tileOf(cell, ticks)),
  ]
  return revolve(tiles, hoopSpan(recipe))
}
