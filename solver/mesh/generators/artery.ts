import type { Vector } from '../../math/vector'
import type { Recipe } from '../../model/schema/meshes'
import { brief, Refusal } from '../../problems'
import { gradedTicks, hoopSpan, layerSpans, mix, type Patch, type Span } from './patch'
import { wallPatch } from './tube'

/**
 * The innermost layer is split in two: a cap of even thickness on the lumen, and below it a sheet that swells into
 * the plaque. So no cell thins to nothing where the plaque ends. The lumen stays a circle, and narrows by a cosine.
 */
export function artery(recipe: Recipe<'artery'>): Patch[] {
  const { innerRadius, length, angle, layers, plaque } = recipe
  const [intima, ...outerLayers] = layers
  const { stenosis, eccentricity, centre = length / 2, capThickness = intima.thickness / 2 } = plaque
  const refuse = (field: string, message: string): never => {
    throw new Refusal(message, { path: ['plaque', field] })
  }
  if (centre < 0 || centre > length) refuse('centre', `must lie in the artery, between 0 and ${brief(length)}`)
  if (capThickness >= intima.thickness)
    refuse('capThickness', `must be less than the thickness of "${intima.name}", ${brief(intima.thickness)}`)
  // Cuts at 0° and 180° pass through the centre of the lumen. Any other is flat only if cells fan out from the z axis.
  const fansFromAxis = angle % 180 !== 0
  if (fansFromAxis && stenosis * (1 + eccentricity) >= 1) {
    refuse('stenosis', 'puts the z axis inside the plaque, so that no sector can be cut; use an angle of 180 or 360')
  }

  /** `level` is 0 on the lumen, 1 under the cap and 2 on the outside of the innermost layer. */
  function position(theta: number, z: number, level: number): Vector {
    const phase = (z - centre) / plaque.length
    const loss = Math.abs(phase) < 0.5 ? innerRadius * stenosis * Math.cos(Math.PI * phase) ** 2 : 0
    const outwards = Math.max(0, level - 1)
    const radius = mix(innerRadius - loss + Math.min(level, 1) * capThickness, innerRadius + intima.thickness, outwards)
    const shift = eccentricity * loss * (1 - outwards)
    const [cos, sin] = [Math.cos(theta), Math.sin(theta)]
    if (!fansFromAxis) return [radius * cos - shift, radius * sin, z]
    const reach = Math.sqrt(radius ** 2 - (shift * sin) ** 2) - shift * cos
    return [reach * cos, reach * sin, z]
  }

  const hoop = hoopSpan(recipe)
  const [first, ...others] = layerSpans(innerRadius, [intima, ...outerLayers], 'inner', 'outer')
  const cap = { ticks: gradedTicks(0, 1, intima.divisions, intima.grading), name: intima.name, low: 'inner' }
  const sheet = gradedTicks(1, 2, plaque.divisions)
  return axialSpans(recipe, centre).flatMap((axial) => [
    wallPatch(hoop, axial, cap, position),
    wallPatch(hoop, axial, { ticks: sheet, name: axial.name ?? intima.name, high: first.high }, position),
    ...others.map((layer) => wallPatch(hoop, axial, layer)),
  ])
}

/** Before, along and after the plaque, whose cells are half as long as the others. */
function axialSpans({ length, axialDivisions, plaque }: Recipe<'artery'>, centre: number): Span[] {
  const sliver = 1e-6 * length
  const [start, end] = [centre - plaque.length / 2, centre + plaque.length / 2]
  const [from, to] = [start < sliver ? 0 : start, end > length - sliver ? length : end]
  const stretches = [
    { from: 0, to: from, density: 1 },
    { from, to, density: 2, name: 'plaque' },
    { from: to, to: length, density: 1 },
  ]
  const perLength = axialDivisions / (length + to - from)
  return stretches
    .filter((stretch) => stretch.to > stretch.from)
    .map(({ from, to, density, name }) => ({
      ticks: gradedTicks(from, to, density * Math.max(1, Math.round(perLength * (to - from)))),
      name,
      low: from === 0 ? 'zMin' : undefined,
      high: to === length ? 'zMax' : undefined,
    }))
}
