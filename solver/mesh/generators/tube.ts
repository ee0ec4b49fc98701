import type { Vector } from '../../math/vector'
import type { Recipe } from '../../model/schema/meshes'
import { gradedTicks, hoopSpan, layerSpans, type Patch, type Span } from './patch'
import { polar, tileAcross, type Tile } from './tiles'

/** The cells' directions are hoop, axial and radial, like the material axes of a cylindrical frame. */
export function wallPatch(hoop: Span, axial: Span, radial: Span, position = cylindrical): Patch {
  return {
    ticks: [hoop.ticks, axial.ticks, radial.ticks],
    position,
    sides: [hoop, axial, radial].flatMap(({ low, high }) => [low, high]),
    region: radial.name,
  }
}

export const ringTile = (hoop: Span, radial: Span): Tile =>
  tileAcross(hoop, radial, (angle, radius) => polar(radius, angle))

function cylindrical(angle: number, z: number, radius: number): Vector {
  return [radius * Math.cos(angle), radius * Math.sin(angle), z]
}

export function tube(recipe: Recipe<'tube'>): Patch[] {
  const hoop = hoopSpan(recipe)
  const axial = {
    ticks: gradedTicks(0, recipe.length, recipe.axialDivisions, recipe.axialGrading),
    low: 'zMin',
    high: 'zMax',
  }
  return layerSpans(recipe.innerRadius, recipe.layers, 'inner', 'outer').map((layer) => wallPatch(hoop, axial, layer))
}

export function tubeSection(recipe: Recipe<'tube'>): Tile[] {
  const hoop = hoopSpan(recipe)
  return layerSpans(recipe.innerRadius, recipe.layers, 'inner', 'outer').map((layer) => ringTile(hoop, layer))
}
