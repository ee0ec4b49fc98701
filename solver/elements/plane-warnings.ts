import { isMeridian } from '../mesh/generators'
import { isPlane, type NamedMesh } from '../mesh/mesh'
import type { CheckedModel } from '../model/checked-model'
import type { Frame, Section } from '../model/schema/sections'

/** Defaults that suit other models, and would quietly give an axisymmetric one the wrong meaning. */
export function planeWarnings(
  model: CheckedModel,
  { plane }: Section,
  frame: Frame | undefined,
  mesh: NamedMesh,
  cells: Int32Array,
): string[] {
  if (!isPlane(mesh)) return []
  if (plane === 'axisymmetric' && frame && 'axis' in frame && frame.axis[2] !== 0)
    return [`the axis of "${frame.name}" is not that of the body, which is y`]
  if (plane !== undefined) return []
  return model
    .each('parts', (part) => part)
    .filter((part) => isMeridian(part.mesh) && mesh.sets.get(part.name)?.members.includes(cells[0]))
    .map(({ name }) => `part "${name}" is a body of revolution, but this is plane strain; set "plane" to axisymmetric`)
}
