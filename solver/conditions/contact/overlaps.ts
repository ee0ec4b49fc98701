// Segment-based integration (Puso and Laursen 2004): each opposite face is projected on the plane of an own face and
// clipped by it, so that no quadrature rule straddles an edge and a uniform pressure is passed on exactly.
import { quadratureRule } from '../../elements/quadrature'
import { cross, dot, perpendicular } from '../../math/vector'
import { BoxTree } from '../../mesh/box-tree'
import { layoutNamed } from '../../mesh/cell-types'
import { edgeOverlapPoints } from './edge-overlap'
import { FlatFace, type Plane } from './flat-face'
import type { PlacedFace } from './surface'

/** The common part of two faces. */
export interface Overlap {
  readonly other: PlacedFace
  readonly area: number
  /** The mean distance along the own normal; negative where they penetrate. */
  readonly gap: number
  readonly points: OverlapPoint[]
}

export interface OverlapPoint {
  readonly area: number
  readonly gap: number
  /** The shape functions of the own face, of its corners alone, and of the other face. */
  readonly own: number[]
  readonly corners: number[]
  readonly other: number[]
}

/** Faces must look at each other at least this squarely: within 75°. */
const FACING = -0.25
/** A smaller share of a face is round-off of a common edge. */
const SLIVER = 1e-9
const RULES = [2, 3].map((count) => quadratureRule(layoutNamed('tri3'), [count, count, 1]))

function boxOf({ positions, normal }: PlacedFace, reach: number, boxes: Float64Array, at: number): void {
  for (let i = 0; i < 3; i++) {
    let [low, high] = [Infinity, -Infinity]
    for (const position of positions) [low, high] = [Math.min(low, position[i]), Math.max(high, position[i])]
    const margin = reach * (Math.abs(normal[i]) + 1e-6)
    boxes[at + i] = low - margin
    boxes[at + i + 3] = high + margin
  }
}

/** Sutherland and Hodgman (1974). Polygons are flat lists of x and y; the window runs anticlockwise. */
function clip(subject: number[], { xs, ys, face }: FlatFace): number[] {
  const count = face.layout.cornerCount
  for (let a = 0; a < count && subject.length > 0; a++) {
    const b = (a + 1) % count
    const inside = (k: number): number =>
      (xs[b] - xs[a]) * (subject[k + 1] - ys[a]) - (ys[b] - ys[a]) * (subject[k] - xs[a])
    const kept: number[] = []
    for (let k = 0; k < subject.length; k += 2) {
      const next = (k + 2) % subject.length
      const [here, there] = [inside(k), inside(next)]
      if (here >= 0) kept.push(subject[k], subject[k + 1])
      if (here * there >= 0) continue
      const share = here / (here - there)
      kept.push(
        subject[k] + share * (subject[next] - subject[k]),
        subject[k + 1] + share * (subject[next + 1] - subject[k + 1]),
      )
    }
    subject = kept
  }
  return subject
}

function listOf(values: Float64Array, count: number): number[] {
  const list: number[] = []
  for (let k = 0; k < count; k++) list.push(values[k])
  return list
}

function overlapOf(other: PlacedFace, points: OverlapPoint[]): Overlap {
  let [area, moment] = [0, 0]
  for (const point of points) {
    area += point.area
    moment += point.area * point.gap
  }
  return { other, area, gap: moment / area, points }
}

/** Finds what lies opposite a face. */
export class OverlapSearch {
  private readonly tree: BoxTree
  private readonly own = new FlatFace()
  private readonly other = new FlatFace()
  private readonly box = new Float64Array(6)

  constructor(private readonly others: PlacedFace[]) {
    const boxes = new Float64Array(6 * others.length)
    others.forEach((face, k) => boxOf(face, 0, boxes, 6 * k))
    this.tree = new BoxTree(boxes)
  }

  /** The nearest layer within `reach`, among the overlaps that are `admitted`. */
  opposite(face: PlacedFace, reach: number, isAdmitted: (overlap: Overlap) => boolean = () => true): Overlap[] {
    boxOf(face, reach, this.box, 0)
    const facing = this.tree
      .search(this.box)
      .map((k) => this.others[k])
      .filter(
        ({ normal, nodes }) => dot(normal, face.normal) < FACING && !nodes.some((node) => face.nodes.includes(node)),
      )
    if (facing.length === 0) return []
    const first = perpendicular(face.normal)
    const plane: Plane = { origin: face.positions[0], first, second: cross(face.normal, first), normal: face.normal }
    if (!face.breadth) this.own.project(face, plane)
    let covered = 0
    return facing
      .map((other) => overlapOf(other, face.breadth ? edgeOverlapPoints(face, other) : this.pointsOn(other, plane)))
      .filter(
        (overlap) => overlap.area > SLIVER * face.presentArea && Math.abs(overlap.gap) <= reach && isAdmitted(overlap),
      )
      .sort((a, b) => a.gap - b.gap)
      .filter(({ area }) => (covered += area) - area / 2 < 1.001 * face.presentArea)
  }

  private pointsOn(face: PlacedFace, plane: Plane): OverlapPoint[] {
    const { own, other } = this
    other.project(face, plane)
    const corners: number[] = []
    for (let a = face.layout.cornerCount - 1; a >= 0; a--) corners.push(other.xs[a], other.ys[a])
    const p = clip(corners, own)
    const points: OverlapPoint[] = []
    for (let k = 2; k + 2 < p.length; k += 2) {
      const [ux, uy, vx, vy] = [p[k] - p[0], p[k + 1] - p[1], p[k + 2] - p[0], p[k + 3] - p[1]]
      const twice = ux * vy - uy * vx
      if (twice <= SLIVER * own.face.presentArea) continue
      for (const { natural, weight } of RULES[Math.max(own.face.layout.order, face.layout.order) - 1]) {
        const [x, y] = [p[0] + natural[0] * ux + natural[1] * vx, p[1] + natural[0] * uy + natural[1] * vy]
        if (!own.find(x, y) || !other.find(x, y)) continue
        const [area, gap] = [weight * twice, other.height - own.height]
        points.push({
          area,
          gap,
          own: listOf(own.values, own.face.nodes.length),
          corners: listOf(own.cornerValues, own.face.layout.cornerCount),
          other: listOf(other.values, face.nodes.length),
        })
      }
    }
    return points
  }
}
