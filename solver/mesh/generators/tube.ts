import { radians } from '../../math/vector'
import type { Recipe } from '../../model/schema/meshes'
import { Refusal } from '../../problems'
import type { NamedMesh } from '../mesh'
import { checkCellCount, meshPatches } from './mesh-patches'
import { gradedTicks, type Patch } from './patch'

/** The cells' directions are hoop, axial and radial, like the material axes of a cylindrical frame. */
export function tube(recipe: Recipe<'tube'>): NamedMesh {
  const { layers, angle, hoopDivisions, axialDivisions, cell } = recipe
  checkCellCount(hoopDivisions * axialDivisions * layers.reduce((sum, { divisions }) => sum + divisions, 0), cell)
  if (angle / hoopDivisions > 120) {
    throw new Refusal(`needs at least ${Math.ceil(angle / 120)} divisions around`, { path: ['hoopDivisions'] })
  }
  const cuts = angle < 360 ? ['start', 'end'] : [undefined, undefined]
  const around = gradedTicks(0, radians(angle), hoopDivisions)
  const along = gradedTicks(0, recipe.length, axialDivisions, recipe.axialGrading)
  let radius = recipe.innerRadius
  const patches = layers.map(({ name, thickness, divisions, grading }, index): Patch => ({
    ticks: [around, along, gradedTicks(radius, (radius += thickness), divisions, grading)],
    position: (theta, z, r) => [r * Math.cos(theta), r * Math.sin(theta), z],
    sides: [
      ...cuts,
      'zMin',
      'zMax',
      index === 0 ? 'inner' : undefined,
      index === layers.length - 1 ? 'outer' : undefined,
    ],
    region: name,
  }))
  return meshPatches(patches, cell)
}
