import type { Plan } from '../../../../solver'
import { add, dot, scale, subtract, vectorAt, type Vector } from '../../../../solver/math/vector'
import { cellOfFace, centreOf, nodesOfFace } from '../../../../solver/mesh/mesh'
import { normalOfFace } from '../../../../solver/mesh/topology'
import { Fibres } from '../../../../solver/results/fibres'
import { thinned } from './thinning'

/** The fibres of the elements behind some faces, each on top of its face. */
export function fibresOn(
  { mesh, terms }: Plan,
  faces: Int32Array,
  spacing: number,
): { at: Vector; direction: Vector }[] {
  const fibres = new Fibres(mesh, terms)
  const centre = (face: number): Vector => centreOf(mesh, nodesOfFace(mesh, face))
  const fibrous = faces.filter((face) => fibres.has(cellOfFace(face)))
  return thinned(fibrous, centre, spacing).flatMap((face) => {
    const [middle, normal] = [centre(face), normalOfFace(mesh, face)]
    const heights = nodesOfFace(mesh, face).map((node) =>
      dot(subtract(vectorAt(mesh.coordinates, node), middle), normal),
    )
    const at = add(middle, scale(normal, Math.max(...heights)))
    return fibres.in(cellOfFace(face), mesh.coordinates).directions.map((direction) => ({ at, direction }))
  })
}
