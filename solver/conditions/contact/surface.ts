import { areaOfFace } from '../../elements/measures'
import { breadthAt, type Depth } from '../../elements/space/domain'
import { youngsModulusOf } from '../../materials/initial-moduli'
import { cross, distance, norm, scale, subtract, type Vector } from '../../math/vector'
import type { Layout } from '../../mesh/cell-types'
import { cellOfFace, cornersOfFace, isPlane, layoutOfFace, nodesOfFace, sortedSet, type Mesh } from '../../mesh/mesh'
import { Refusal } from '../../problems'
import type { ConditionContext } from '../condition'

export interface Face {
  readonly layout: Layout
  readonly nodes: number[]
  /** Undeformed. */
  readonly area: number
  /** Of its cell, square to the face. */
  readonly depth: number
  /** Of the edge of a plane cell: what makes it a face. */
  readonly breadth?: Depth
}

/** A face where it is now. */
export interface PlacedFace extends Face {
  readonly positions: Vector[]
  readonly normal: Vector
  /** Of the flat polygon of its corners. */
  readonly presentArea: number
}

const meanBreadth = (depth: Depth, [a, b]: Vector[]): number => breadthAt(depth, (a[0] + b[0]) / 2)

/** One side of a contact or a tie. */
export class Surface {
  readonly faces: Face[]
  readonly nodes: Int32Array
  /** The typical width of a face. */
  readonly size: number
  /** Roughly the pressure that presses one of its stiffer faces in by a unit length. */
  readonly stiffness: number
  readonly mesh: Mesh

  /** For each node, the undeformed area that it stands for; none for a node that is no corner. */
  private readonly members: Map<number, number>

  /** `field` is where the condition names the selection. */
  constructor(on: string, { selections, body, volumes }: ConditionContext, field = 'on') {
    const mesh = (this.mesh = selections.mesh)
    const [stiffnesses, measures]: number[][] = [[], []]
    this.faces = Array.from(selections.on({ on }, 'faces', field), (face) => {
      const [cell, measure] = [cellOfFace(face), areaOfFace(mesh, face)]
      const corners = cornersOfFace(mesh, face).map((node) => positionOf(mesh, node))
      const breadth = isPlane(mesh) ? (body.space.traitsOf(cell).depth ?? 1) : undefined
      const isOnAxis = breadth === 'revolved' && corners.every(([x]) => x < 1e-9 * measure)
      const area = isOnAxis ? 0 : breadth ? measure * meanBreadth(breadth, corners) : measure
      if (area > 0) measures.push(measure)
      if (body.space.basisOf('faces', face).enrichment !== undefined || body.space.traitsOf(cell).directed) {
        const message = 'elements with modes on their faces take no contact or tie; use another formulation there'
        throw new Refusal(message, { path: [field] })
      }
      const moduli = body.materials[cell]?.moduli ?? { shear: 1, bulk: 1 }
      const depth = volumes[cell] / area
      const width = breadth
        ? measure
        : area / Math.max(...corners.map((corner, a) => distance(corner, corners.at(a - 1)!)))
      if (area > 0) stiffnesses.push(youngsModulusOf(moduli) / Math.min(Math.max(depth, width / 4), width))
      return { layout: layoutOfFace(mesh, face), nodes: nodesOfFace(mesh, face), area, depth, breadth }
    }).filter(({ area }) => area > 0)
    if (this.faces.length === 0) throw new Refusal(`"${on}" has no area`, { path: [field] })
    this.nodes = sortedSet(this.faces.flatMap(({ nodes }) => nodes))
    this.stiffness = stiffnesses.sort((a, b) => a - b)[Math.floor(0.8 * stiffnesses.length)]
    this.members = new Map(Array.from(this.nodes, (node) => [node, 0]))
    for (const { layout, nodes, area } of this.faces) {
      for (const node of nodes.slice(0, layout.cornerCount))
        this.members.set(node, this.areaAt(node) + area / layout.cornerCount)
    }
    const mean = measures.reduce((sum, measure) => sum + measure, 0) / measures.length
    this.size = isPlane(mesh) ? mean : Math.sqrt(mean)
  }

  has(node: number): boolean {
    return this.members.has(node)
  }

  areaAt(node: number): number {
    return this.members.get(node)!
  }

  /** Without displacements, undeformed. */
  placed(displacements?: Float64Array): PlacedFace[] {
    return this.faces.map((face) => {
      const positions = face.nodes.map((node) => positionOf(this.mesh, node, displacements))
      const [a, b, c] = positions
      const { layout, nodes, area, depth, breadth } = face
      const twice = breadth
        ? cross(subtract(b, a), [0, 0, 2 * meanBreadth(breadth, positions)])
        : cross(subtract(c, a), subtract(layout.cornerCount === 4 ? positions[3] : a, b))
      return {
        layout,
        nodes,
        area,
        depth,
        breadth,
        positions,
        normal: scale(twice, 1 / norm(twice)),
        presentArea: norm(twice) / 2,
      }
    })
  }
}

export function positionOf({ coordinates }: Mesh, node: number, displacements?: Float64Array): Vector {
  const k = 3 * node
  if (!displacements) return [coordinates[k], coordinates[k + 1], coordinates[k + 2]]
  return [
    coordinates[k] + displacements[k],
    coordinates[k + 1] + displacements[k + 1],
    coordinates[k + 2] + displacements[k + 2],
  ]
}
