import type { Recipe } from '../../../model/schema/meshes'
import { checkElementCount } from '../../mesh'
import { gradedTicks, hoopSpan, stackSpans, type Patch } from '../patch'
import { extrude, revolve, type Tile } from '../tiles'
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

export function profileSection({ profile, cellSize }: Recipe<'extrusion' | 'revolution'>): Tile[] {
  const outline = outlineOf(profile)
  const ticks = tileTicks(outline, cellSize)
  return quadrilateralsOf(coarseCells(outline, 2 * cellSize * (ticks.length - 1))).map((cell) => tileOf(cell, ticks))
}

export function extrusion(recipe: Recipe<'extrusion'>): Patch[] {
  const { length, axialDivisions, axialGrading, layers } = recipe
  return extrude(profileSection(recipe), stackSpans(length, axialDivisions, axialGrading, layers))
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
