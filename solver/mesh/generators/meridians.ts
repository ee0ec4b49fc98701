// Sections of spheres through their axis, which becomes y. Their edges on it are xCut, and on the equator yCut.
import type { Recipe } from '../../model/schema/meshes'
import { circle } from './disc'
import { gradedTicks, layerSpans, type Span } from './patch'
import { polar, tileAcross, type Tile } from './tiles'

type Ball = Recipe<'sphere' | 'spherical-shell'>

function rings({ portion, arcDivisions }: Ball, layers: Span[]): Tile[] {
  const isWhole = portion === 'whole'
  const ticks = gradedTicks(isWhole ? -Math.PI / 2 : 0, Math.PI / 2, (isWhole ? 4 : 2) * arcDivisions)
  const arc = { ticks, low: isWhole ? 'xCut' : 'yCut', high: 'xCut' }
  return layers.map((layer) => tileAcross(arc, layer, (angle, radius) => onCircle(radius, angle)))
}

/** With the poles exactly on the axis. */
function onCircle(radius: number, angle: number): ReturnType<Tile['at']> {
  return Math.abs(angle) === Math.PI / 2 ? [0, Math.sign(angle) * radius] : polar(radius, angle)
}

export function shellMeridian(recipe: Recipe<'spherical-shell'>): Tile[] {
  return rings(recipe, layerSpans(recipe.innerRadius, recipe.layers, 'inner', 'outer'))
}

export function sphereMeridian(recipe: Recipe<'sphere'>): Tile[] {
  const { layers = [], radius, portion } = recipe
  const renamed: Record<string, string | undefined> = {
    outer: layers.length ? `core/${layers[0].name}` : 'outer',
    xCut: 'xCut',
    yCut: portion === 'whole' ? undefined : 'yCut',
  }
  const quarter = circle({ ...recipe, portion: 'quarter' })
  const core = (portion === 'whole' ? [1, -1] : [1]).flatMap((sign) =>
    quarter.map(({ ticks, at, sides }): Tile => ({
      ticks,
      at: (u, v) => [at(u, v)[0], sign * at(u, v)[1]],
      sides: sides.map((side) => renamed[side as string]),
      region: layers.length ? 'core' : undefined,
    })),
  )
  return [...core, ...rings(recipe, layerSpans(radius, layers, undefined, 'outer'))]
}
