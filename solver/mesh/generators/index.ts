import type { MeshRecipe, Recipe } from '../../model/schema/meshes'
import type { NamedMesh } from '../mesh'
import { block } from './block'
import { explicit } from './explicit'
import { tube } from './tube'

const GENERATORS: { [Type in MeshRecipe['type']]: (recipe: Recipe<Type>) => NamedMesh } = { block, tube, explicit }

export function generateMesh(recipe: MeshRecipe): NamedMesh {
  return GENERATORS[recipe.type](recipe as never)
}
