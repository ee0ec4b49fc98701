import type { Recipe } from '../../model/schema/meshes'
import { brief, Refusal } from '../../problems'
import { circle } from './disc'
import { mix, stackSpans, type Patch } from './patch'

/** A disc's grid, wrapped from the apex to the base, so that no cell collapses on the axis. */
export function ventricle(recipe: Recipe<'ventricle'>): Patch[] {
  const { innerRadius, outerRadius, innerLength, outerLength, base } = recipe
  const refuse = (field: string, cause: string): never => {
    throw new Refusal(cause, { path: [field] })
  }
  if (outerRadius <= innerRadius) refuse('outerRadius', `must be more than the inner radius, ${brief(innerRadius)}`)
  if (outerLength <= innerLength) refuse('outerLength', `must be more than the inner semi-axis, ${brief(innerLength)}`)
  if (Math.abs(base) >= innerLength) refuse('base', `must lie within ±${brief(innerLength)}, to cut the cavity`)
  const tiles = circle({ ...recipe, radius: 1, radialDivisions: recipe.longDivisions, radialGrading: 1 })
  return stackSpans(1, recipe.wallDivisions, 1, recipe.layers, 0, ['inner', 'outer']).flatMap((layer) =>
    tiles.map(({ ticks, at, sides }): Patch => ({
      ticks: [...ticks, layer.ticks],
      position(u, v, depth) {
        const [radius, length] = [mix(innerRadius, outerRadius, depth), mix(innerLength, outerLength, depth)]
        const [x, y] = at(u, v)
        const reach = Math.hypot(x, y)
        const polar = reach * Math.acos(-base / length)
        const spread = reach && (radius * Math.sin(polar)) / reach
        return [spread * x, spread * y, -length * Math.cos(polar)]
      },
      sides: [...sides.map((side) => (side === 'outer' ? 'base' : side)), layer.low, layer.high],
      region: layer.name,
    })),
  )
}
