import { add, cross, dot, normalize, radians, scale, subtract, vectorAt, type Vector } from '../../math/vector'
import { Refusal } from '../../problems'
import { CELL_TYPES, type CellType } from '../cell-types'
import { cellOfFace, faceOf, isPlane, mapSets, MAX_SIDES, type CellShape, type NamedMesh } from '../mesh'

function mapped(mesh: NamedMesh, map: (position: Vector) => Vector): NamedMesh {
  const coordinates = new Float64Array(mesh.coordinates.length)
  for (let node = 0; 3 * node < coordinates.length; node++) {
    const position = map(vectorAt(mesh.coordinates, node))
    for (let axis = 0; axis < 3; axis++) coordinates[3 * node + axis] = position[axis]
  }
  return { ...mesh, coordinates, shapeOf: reshaped(mesh, (shape) => (natural) => map(shape(natural))) }
}

function reshaped({ shapeOf }: NamedMesh, change: (shape: CellShape) => CellShape): NamedMesh['shapeOf'] {
  return (cell) => {
    const shape = shapeOf?.(cell)
    return shape && change(shape)
  }
}

export const moved = (mesh: NamedMesh, by: Vector): NamedMesh => mapped(mesh, (position) => add(position, by))

/** Rodrigues' formula; anticlockwise as seen from the tip of the axis. */
export function rotated(mesh: NamedMesh, point: Vector, axis: Vector, degrees: number): NamedMesh {
  const unit = normalize(axis)
  // Half a turn about an axis in its plane turns a plane mesh over, as a mirror does.
  if (isPlane(mesh) && unit[2] === 0 && point[2] === 0 && Math.abs(degrees % 360) === 180)
    return mirrored(mesh, point, cross(unit, [0, 0, 1]))
  const [sine, cosine] = [Math.sin(radians(degrees)), Math.cos(radians(degrees))]
  return mapped(mesh, (position) => {
    const sideways = cross(unit, subtract(position, point))
    return add(position, add(scale(sideways, sine), scale(cross(unit, sideways), 1 - cosine)))
  })
}

/** The node and the side that each one changes places with when a cell is turned inside out. */
function reversalOf({ family, dimension, nodes, faces }: CellType): { nodes: number[]; sides: number[] } {
  // Reversing the third direction leaves the first two, which material axes may follow, as true mirror images.
  const image = ([a, b, c]: Vector): Vector =>
    dimension === 2
      ? [a, family === 'triangle' ? 1 - a - b : -b, c]
      : family === 'tetrahedron'
        ? [a, b, 1 - a - b - c]
        : [a, b, -c]
  const order = nodes.map((node) => nodes.findIndex((other) => other.every((value, i) => value === image(node)[i])))
  const sides = faces.map((face) => faces.findIndex((other) => face.nodes.every((a) => other.nodes.includes(order[a]))))
  return { nodes: order, sides }
}

const REVERSALS = CELL_TYPES.map(reversalOf)

export function mirrored(mesh: NamedMesh, point: Vector, normal: Vector): NamedMesh {
  const { cellTypes, cellStart } = mesh
  const unit = normalize(normal)
  if (isPlane(mesh) && unit[2] !== 0) throw new Refusal('must lie in the plane of 2D cells', { path: ['normal'] })
  const cellNodes = new Int32Array(mesh.cellNodes.length)
  cellTypes.forEach((type, cell) => {
    const { nodes } = REVERSALS[type]
    for (let a = 0; a < nodes.length; a++) cellNodes[cellStart[cell] + a] = mesh.cellNodes[cellStart[cell] + nodes[a]]
  })
  const turned = (face: number): number =>
    faceOf(cellOfFace(face), REVERSALS[cellTypes[cellOfFace(face)]].sides[face % MAX_SIDES])
  const sets = mapSets(mesh.sets, ({ entity, members }) => (entity === 'faces' ? members.map(turned) : members))
  const shapeOf = reshaped(mesh, (shape) => (natural) => shape([natural[0], natural[1], -natural[2]]))
  return mapped({ ...mesh, cellNodes, sets, shapeOf }, (x) =>
    subtract(x, scale(unit, 2 * dot(subtract(x, point), unit))),
  )
}
