import type { Plan } from '../../../../solver'
import { add, dot, normalize, scale, subtract, vectorAt, type Vector } from '../../../../solver/math/vector'
import { cellOfFace, centreOf, nodesOfFace } from '../../../../solver/mesh/mesh'
import { normalOfFace } from '../../../../solver/mesh/topology'
import { Fibres } from '../../../../solver/results/fibres'
import { thinned } from './thinning'

/** Fibres that leave a face by less than this sine lie along it. */
const FLAT = 0.5

/**
 * The fibres of the elements behind some faces, each on top of its face. Faces that cut across the fibres would only
 * bristle, and are left bare if there are others.
 */
export function fibresOn(
  { mesh, terms }: Plan,
  faces: Int32Array,
  spacing: number,
): { at: Vector; direction: Vector }[] {
  const fibres = new Fibres(mesh, terms)
  const centre = (face: number): Vector => centreOf(mesh, nodesOfFace(mesh, face))
  const fibrous = faces.filter((face) => fibres.has(cellOfFace(face)))
  const sites = thinned(fibrous, centre, spacing / 2).map((face) => {
    const [middle, normal] = [centre(face), normalOfFace(mesh, face)]
    const directions = fibres.in(cellOfFace(face), mesh.coordinates).directions.map(normalize)
    const heights = nodesOfFace(mesh, face).map((node) =>
      dot(subtract(vectorAt(mesh.coordinates, node), middle), normal),
    )
    const slope = Math.max(...directions.map((direction) => Math.abs(dot(direction, normal))))
    const at = add(middle, scale(normal, Math.max(...heights) + (slope < FLAT ? (slope * spacing) / 2 : 0)))
    return { at, directions, slope }
  })
  const flat = sites.filter(({ slope }) => slope < FLAT)
  return thinned(flat.length ? flat : sites, ({ at }) => at, spacing).flatMap(({ at, directions }) =>
    directions.map((direction) => ({ at, direction })),
  )
}
