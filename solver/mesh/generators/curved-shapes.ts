import type { Recipe } from '../../model/schema/meshes'
import { Refusal } from '../../problems'
import { gradedTicks, hoopSpan, stackSpans, type Patch, type Span } from './patch'
import { extrude, type Tile } from './tiles'
import { ringTile, wallPatch } from './tube'

const radialSpan = (from: number, to: number, divisions: number): Span => ({
  ticks: gradedTicks(from, to, divisions),
  low: 'inner',
  high: 'outer',
})

function innerRadiusOf(radius: number, depth: number, field: string): number {
  if (depth < 2 * radius) return radius - depth / 2
  throw new Refusal(`must be less than twice the radius, ${2 * radius}, or the inner face would reach the axis`, {
    path: [field],
  })
}

export function beamSection(recipe: Recipe<'curved-beam'>): Tile[] {
  const inner = innerRadiusOf(recipe.radius, recipe.width, 'width')
  return [ringTile(hoopSpan(recipe), radialSpan(inner, inner + recipe.width, recipe.radialDivisions))]
}

export function curvedBeam(recipe: Recipe<'curved-beam'>): Patch[] {
  return extrude(beamSection(recipe), stackSpans(recipe.height, recipe.heightDivisions, 1, recipe.layers))
}

export function annulusSection(recipe: Recipe<'slit-annulus'>): Tile[] {
  const { innerRadius, outerRadius, hoopDivisions, radialDivisions } = recipe
  if (outerRadius <= innerRadius)
    throw new Refusal(`must be more than the inner radius, ${innerRadius}`, { path: ['outerRadius'] })
  const hoop = { ...hoopSpan({ angle: 360, hoopDivisions }), low: 'start', high: 'end' }
  return [{ ...ringTile(hoop, radialSpan(innerRadius, outerRadius, radialDivisions)), isSlit: true }]
}

export function slitAnnulus(recipe: Recipe<'slit-annulus'>): Patch[] {
  return extrude(annulusSection(recipe), stackSpans(recipe.thickness, recipe.thicknessDivisions, 1, recipe.layers))
}

function panelSpans(recipe: Recipe<'cylindrical-panel'>): { hoop: Span; layers: Span[] } {
  const { radius, thickness, startAngle, endAngle, hoopDivisions, thicknessDivisions, layers } = recipe
  // The difference of two angles may miss a full turn by round-off.
  const angle = Math.abs(endAngle - startAngle - 360) < 1e-9 ? 360 : endAngle - startAngle
  if (angle <= 0 || angle > 360)
    throw new Refusal(`must be above the start angle, ${startAngle}, by at most 360`, { path: ['endAngle'] })
  const inner = innerRadiusOf(radius, thickness, 'thickness')
  return {
    hoop: hoopSpan({ angle, hoopDivisions }, startAngle),
    layers: stackSpans(thickness, thicknessDivisions, 1, layers, inner, ['inner', 'outer']),
  }
}

export function arcSection(recipe: Recipe<'cylindrical-panel'>): Tile[] {
  const { hoop, layers } = panelSpans(recipe)
  return layers.map((layer) => ringTile(hoop, layer))
}

export function cylindricalPanel(recipe: Recipe<'cylindrical-panel'>): Patch[] {
  const { hoop, layers } = panelSpans(recipe)
  const [axial] = stackSpans(recipe.length, recipe.axialDivisions, 1)
  return layers.map((layer) => wallPatch(hoop, axial, layer))
}
