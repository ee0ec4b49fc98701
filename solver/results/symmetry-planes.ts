import { dot, scale, UNIT_VECTORS, vectorAt } from '../math/vector'
import { extentOf, isPlane, nodesOfFace } from '../mesh/mesh'
import type { Selections } from '../mesh/selections'
import { normalOfFace } from '../mesh/topology'
import { isAxisymmetric } from '../model/axial-frame'
import type { CheckedModel } from '../model/checked-model'
import type { Plane } from './plane'

export interface MirrorPlane extends Plane {
  name: string
  /** Whether the model has a symmetry condition on it. */
  isOwn: boolean
}

/** The planes that bound the body and could mirror it: those of its symmetry conditions, then the coordinate planes. */
export function symmetryPlanes(model: CheckedModel, selections: Selections): MirrorPlane[] {
  const { mesh } = selections
  const { coordinates } = mesh
  const tolerance = 1e-5 * extentOf(mesh)
  const seen: Plane[] = []
  const planes: MirrorPlane[] = []

  /** The normal points out of the body. */
  function offer(plane: MirrorPlane): void {
    const { normal, offset } = plane
    if (seen.some((other) => dot(other.normal, normal) > 1 - 1e-8 && Math.abs(other.offset - offset) < tolerance))
      return
    seen.push(plane)
    let reach = -Infinity
    for (let node = 0; node < mesh.nodeIds.length; node++)
      reach = Math.max(reach, dot(vectorAt(coordinates, node), normal))
    if (Math.abs(reach - offset) > tolerance) return
    const namesakes = planes.filter(({ name }) => name === plane.name || name.startsWith(`${plane.name} (`)).length
    planes.push(namesakes ? { ...plane, name: `${plane.name} (${namesakes + 1})` } : plane)
  }

  // The other half of the section, whether or not the body reaches its axis.
  if (isAxisymmetric(model)) {
    planes.push({ name: 'The axis', normal: [-1, 0, 0], offset: 0, isOwn: true })
    seen.push(planes[0])
  }
  model.each('conditions', (condition) => {
    if (condition.type !== 'symmetry') return
    for (const face of selections.on(condition, 'faces')) {
      const normal = normalOfFace(mesh, face)
      const offset = dot(normal, vectorAt(coordinates, nodesOfFace(mesh, face)[0]))
      offer({ name: condition.name, normal, offset, isOwn: true })
    }
  })
  UNIT_VECTORS.slice(0, isPlane(mesh) ? 2 : 3).forEach((unit, k) => {
    for (const sign of [-1, 1]) offer({ name: `${'xyz'[k]} = 0`, normal: scale(unit, sign), offset: 0, isOwn: false })
  })
  return planes
}
