import { areaVector, gatherPositions, gradientOf, interpolate } from '../elements/geometry'
import { productPoints } from '../elements/measures'
import { breadthAt } from '../elements/space/domain'
import type { AxialFrame } from '../math/frame'
import { cross, dot, norm, normalize, reject, subtract, vectorAt } from '../math/vector'
import { cellOfFace, isPlane, layoutOfFace, nodesOfFace, type Mesh } from '../mesh/mesh'
import { FaceEdges } from '../mesh/topology'
import { isAxisymmetric, Y_AXIS } from '../model/axial-frame'
import { axisOf, type ProbeContext, type Reading } from './field-probes'
import { facePiecesOf } from './result-mesh'

/** The sine of the angle by which the rim of an opening may leave its plane. */
const ASKEW = 0.01

/** Whether the faces have a free edge that lies neither square to the axis nor in a plane with it. */
function hasSkewOpening(mesh: Mesh, faces: Int32Array, { origin, axis }: AxialFrame): boolean {
  const [along, count] = [normalize(axis), mesh.nodeIds.length]
  return [...new FaceEdges(mesh, faces).facesByEdge].some(([key, { length }]) => {
    if (length > 1) return false
    const [from, to] = [Math.floor(key / count), key % count].map((node) => vectorAt(mesh.coordinates, node))
    const [edge, around] = [subtract(to, from), cross(along, subtract(from, origin))]
    const least = ASKEW * norm(edge)
    return Math.abs(dot(edge, along)) > least && Math.abs(dot(edge, around)) > least * Math.max(norm(around), least)
  })
}

/**
 * −½ ∫ r · n da, with r the way from the axis to the deformed face. Planes that contain the axis or are square to it
 * would add nothing, so the cavity may be open on them.
 */
export function enclosedVolumeReading(
  probe: { name: string; on: string; frame?: string },
  context: ProbeContext,
): Reading {
  const { mesh, model, selections } = context
  const selected = selections.on(probe, 'faces')
  const faces = facePiecesOf(mesh, selected)
  const { origin, axis } = isAxisymmetric(model) ? Y_AXIS : axisOf(probe, context)
  if (!isPlane(mesh) && hasSkewOpening(selections.mesh, selected, { origin, axis })) {
    model.report.warn(
      ['probes', model.indexOf('probes', probe.name)],
      `the volume is wrong, since the cavity is open other than on planes that contain the axis (${axis.join(', ')}) or are square to it; name a cylindrical frame along the cavity`,
    )
  }
  const along = normalize(axis)
  const [positions, position, jacobian, normal] = [27, 3, 9, 3].map((length) => new Float64Array(length))
  return ({ points: { displacement } }) => {
    let volume = 0
    for (const face of faces) {
      const nodes = nodesOfFace(mesh, face)
      // Plane cells are never subdivided, so this is a cell of the model.
      const depth = isPlane(mesh) ? context.body.space.traitsOf(cellOfFace(face)).depth : undefined
      gatherPositions(mesh, nodes, positions)
      for (let k = 0; k < 3 * nodes.length; k++) positions[k] += displacement![3 * nodes[Math.floor(k / 3)] + (k % 3)]
      for (const { weight, values, slopes } of productPoints(layoutOfFace(mesh, face))) {
        interpolate(values, positions, position)
        gradientOf(positions, slopes, jacobian)
        if (depth) jacobian[7] = breadthAt(depth, position[0])
        areaVector(jacobian, normal)
        volume -= (weight * dot(reject(subtract(vectorAt(position, 0), origin), along), vectorAt(normal, 0))) / 2
      }
    }
    return volume
  }
}
