import type { Recipe } from '../../model/schema/meshes'
import type { NamedMesh } from '../mesh'
import { checkCellCount, meshPatches } from './mesh-patches'
import { gradedTicks, type Patch } from './patch'

export function block({ origin, size, divisions, grading, cell }: Recipe<'block'>): NamedMesh {
  checkCellCount(divisions[0] * divisions[1] * divisions[2], cell)
  const along = (axis: number): number[] =>
    gradedTicks(origin[axis], origin[axis] + size[axis], divisions[axis], grading[axis])
  const patch: Patch = {
    ticks: [along(0), along(1), along(2)],
    position: (x, y, z) => [x, y, z],
    sides: ['xMin', 'xMax', 'yMin', 'yMax', 'zMin', 'zMax'],
  }
  return meshPatches([patch], cell)
}
