// Fibres that turn through a wall, by the rule that heart models use. It needs only the wall's two surfaces.
import { areParallel, type Axes } from '../math/frame'
import {
  add,
  cross,
  distance,
  dot,
  normalize,
  perpendicular,
  radians,
  scale,
  subtract,
  vectorAt,
  ZERO,
  type Vector,
} from '../math/vector'
import { BoxTree } from '../mesh/box-tree'
import { boundsOf, isPlane, layoutOfFace, nodesOfFace, type Mesh } from '../mesh/mesh'
import type { Selections } from '../mesh/selections'
import type { Frame } from '../model/schema/sections'
import { Refusal } from '../problems'
import { shapeFunctionsOf } from './shape-functions'

type Triangle = [Vector, Vector, Vector]

function nearestOnSegment(point: Vector, from: Vector, to: Vector): Vector {
  const along = subtract(to, from)
  const share = dot(subtract(point, from), along) / dot(along, along) || 0
  return add(from, scale(along, Math.min(Math.max(share, 0), 1)))
}

function nearestOnTriangle(point: Vector, corners: Triangle): Vector {
  const normal = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]))
  let nearest: Vector | undefined
  corners.forEach((from, k) => {
    const to = corners[(k + 1) % 3]
    if (dot(cross(subtract(to, from), subtract(point, from)), normal) > 0) return
    const own = nearestOnSegment(point, from, to)
    if (!nearest || distance(point, own) < distance(point, nearest)) nearest = own
  })
  return nearest ?? subtract(point, scale(normal, dot(subtract(point, corners[0]), normal) / dot(normal, normal)))
}

function trianglesOf(mesh: Mesh, face: number): Triangle[] {
  const [layout, nodes] = [layoutOfFace(mesh, face), nodesOfFace(mesh, face)]
  const isSquare = layout.cornerCount === 4
  const count = nodes.length > layout.cornerCount ? 4 : 1
  const natural = (step: number): number => (isSquare ? (2 * step) / count - 1 : step / count)
  const at = (i: number, j: number): Vector =>
    shapeFunctionsOf(layout)
      .valuesAt([natural(i), natural(j), 0])
      .reduce((sum, value, a) => add(sum, scale(vectorAt(mesh.coordinates, nodes[a]), value)), ZERO)
  const triangles: Triangle[] = []
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < (isSquare ? count : count - i); j++) {
      triangles.push([at(i, j), at(i + 1, j), at(i, j + 1)])
      if (isSquare || i + j + 1 < count) triangles.push([at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)])
    }
  }
  return triangles
}

function nearestPointOn(mesh: Mesh, faces: Int32Array): (point: Vector) => Vector {
  const triangles = [...faces].flatMap((face) => trianglesOf(mesh, face))
  const tree = new BoxTree(Float64Array.from(triangles.flatMap((corners) => boundsOf(corners.flat()).flat())))
  let last = 0
  return (point) => {
    last = tree.nearest(point, (item) => distance(point, nearestOnTriangle(point, triangles[item])), last)
    return nearestOnTriangle(point, triangles[last])
  }
}

/** Fibre, sheet and normal. A point's depth is its share of the way between the nearest points of the two surfaces. */
export function wallAxes(frame: Extract<Frame, { type: 'wall' }>, selections: Selections): (position: Vector) => Axes {
  if (isPlane(selections.mesh)) throw new Refusal('axes that turn through a wall need 3D cells', { path: ['type'] })
  const [inside, outside] = (['inner', 'outer'] as const).map((field) =>
    selections.on({ on: frame[field] }, 'faces', field),
  )
  const inner = new Set(inside)
  if (outside.some((face) => inner.has(face)))
    throw new Refusal('shares faces with the inner surface', { path: ['outer'] })
  const surfaces = [inside, outside].map((faces) => nearestPointOn(selections.mesh, faces))
  return (position) => {
    const [from, to] = surfaces.map((nearest) => nearest(position))
    if (distance(from, to) === 0)
      throw new Refusal(`the inner and outer faces of "${frame.name}" meet, so there is no way through the wall`)
    const depth = distance(position, from) / (distance(position, from) + distance(position, to))
    const angle = radians(frame.innerAngle + depth * (frame.outerAngle - frame.innerAngle))
    const sheet = normalize(subtract(to, from))
    // At the apex any direction will do.
    const hoop = areParallel(frame.axis, sheet) ? perpendicular(sheet) : normalize(cross(frame.axis, sheet))
    const fibre = add(scale(hoop, Math.cos(angle)), scale(cross(sheet, hoop), Math.sin(angle)))
    return [fibre, sheet, cross(fibre, sheet)]
  }
}
