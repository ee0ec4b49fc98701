import { areaVector, gatherPositions, gradientOf, interpolate } from '../elements/geometry'
import { productPoints } from '../elements/measures'
import { breadthAt } from '../elements/space/domain'
import { dot, normalize, reject, subtract, vectorAt } from '../math/vector'
import { cellOfFace, isPlane, layoutOfFace, nodesOfFace } from '../mesh/mesh'
import { isAxisymmetric, Y_AXIS } from '../model/axial-frame'
import { axisOf, type ProbeContext, type Reading } from './field-probes'
import { facePiecesOf } from './result-mesh'

/**
 * −½ ∫ r · n da, with r the way from the axis to the deformed face. Planes that contain the axis or are square to it
 * would add nothing, so the cavity may be open on them.
 */
export function enclosedVolumeReading(probe: { on: string; frame?: string }, context: ProbeContext): Reading {
  const { mesh } = context
  const faces = facePiecesOf(mesh, context.selections.on(probe, 'faces'))
  const { origin, axis } = isAxisymmetric(context.model) ? Y_AXIS : axisOf(probe, context)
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
