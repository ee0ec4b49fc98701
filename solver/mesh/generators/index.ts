import type { MeshRecipe, Recipe } from '../../model/schema/meshes'
import { cellTypeNamed, cellTypeWith } from '../cell-types'
import type { NamedMesh } from '../mesh'
import type { Fineness } from '../operations'
import { artery } from './artery'
import { block, taperedPanel } from './block'
import { cylinder, disc } from './disc'
import { explicit } from './explicit'
import { meshPatches } from './mesh-patches'
import type { Patch } from './patch'
import { plateWithHole } from './plate-with-hole'
import { extrusion, revolution } from './profile'
import { sphere, sphericalShell } from './sphere'
import { stent } from './stent'
import { tube } from './tube'

const SHAPES: { [Type in Exclude<MeshRecipe['type'], 'explicit'>]: (recipe: Recipe<Type>) => Patch[] } = {
  block,
  tube,
  cylinder,
  disc,
  sphere,
  'spherical-shell': sphericalShell,
  'plate-with-hole': plateWithHole,
  'tapered-panel': taperedPanel,
  extrusion,
  revolution,
  artery,
  stent,
}

/** A shape is meshed afresh at the given fineness. A listed mesh comes as it is listed. */
export function generateMesh(recipe: MeshRecipe, { refinements, order }: Fineness = { refinements: 0 }): NamedMesh {
  if (recipe.type === 'explicit') return explicit(recipe)
  const type = cellTypeNamed(recipe.cell)
  return meshPatches(SHAPES[recipe.type](recipe as never), order ? cellTypeWith(type.family, order) : type, refinements)
}
