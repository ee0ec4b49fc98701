import { Recent } from '../../math/recent'
import { determinant } from '../../math/tensor'
import type { Vector } from '../../math/vector'
import type { Mesh } from '../../mesh/mesh'
import { areaVector, gradientOf, interpolate } from '../geometry'
import { quadratureRule } from '../quadrature'
import type { ShapePoint } from '../shape-functions'
import { basisNamed, functionCount, type BasisName } from './basis'

/** What a plane cell stands for: a plate of this thickness, or a ring about the y axis. */
export type Depth = number | 'revolved'

export const breadthAt = (depth: Depth, x: number): number => (depth === 'revolved' ? 2 * Math.PI * x : depth)

/** The numbers that `Domain.places` has for a point: its position, and its Jacobian. */
export const PLACE = 12

/** The cells or faces that the blocks of a term are integrated over, as plain data. */
export interface Domain {
  readonly basis: BasisName
  readonly gaussPoints: Vector
  readonly isBoundary: boolean
  /** The nodes and modes of each block in turn. */
  readonly nodes: Int32Array
  readonly signs?: Int8Array
  /** For each point of each block, where the nodes do not give the geometry. */
  readonly places?: Float64Array
  readonly depth?: Depth
}

const tables = new Recent<ShapePoint[]>(24)

export function pointsOf({ basis: name, gaussPoints }: Pick<Domain, 'basis' | 'gaussPoints'>): ShapePoint[] {
  const basis = basisNamed(name)
  return tables.get(JSON.stringify([name, gaussPoints]), () =>
    quadratureRule(basis.layout, gaussPoints).map(({ natural, weight }) => ({
      natural,
      weight,
      values: basis.valuesAt(natural),
      slopes: basis.slopesAt(natural),
    })),
  )
}

export const blockCountOf = ({ nodes, basis }: Domain): number => nodes.length / functionCount(basisNamed(basis))

/** Goes through the points of one block after another, in the undeformed geometry. */
export class DomainMap {
  readonly points: ShapePoint[]
  /** Of the shape functions, and of those that belong to nodes of the mesh. */
  readonly count: number
  readonly nodeCount: number
  /** As `locate` left them. A plane cell's depth is the direction after its own. */
  readonly position = new Float64Array(3)
  readonly jacobian = new Float64Array(9)
  readonly normal = new Float64Array(3)
  block = 0
  private q = 0
  private readonly offsets: Float64Array
  private readonly origin = new Float64Array(3)
  private readonly signed: { -readonly [Key in keyof ShapePoint]: ShapePoint[Key] }

  constructor(
    readonly domain: Domain,
    readonly mesh: Mesh,
  ) {
    const points = (this.points = pointsOf(domain))
    this.count = points[0].values.length
    this.nodeCount = basisNamed(domain.basis).layout.nodes.length
    this.offsets = new Float64Array(3 * this.count)
    this.signed = { ...points[0], values: points[0].values.slice(), slopes: points[0].slopes.slice() }
  }

  enter(block: number): void {
    const { offsets, origin, count, nodeCount } = this
    const { nodes, places } = this.domain
    const { coordinates } = this.mesh
    this.block = block
    if (places) return
    // From the first node, so that a model far from the origin keeps its digits.
    for (let i = 0; i < 3; i++) {
      origin[i] = coordinates[3 * nodes[count * block] + i]
      for (let a = 1; a < nodeCount; a++) offsets[3 * a + i] = coordinates[3 * nodes[count * block + a] + i] - origin[i]
    }
  }

  /** Goes to a point. Its shape functions hold until the next call. */
  moveTo(q: number): ShapePoint {
    const { signs } = this.domain
    const point = this.points[(this.q = q)]
    if (!signs) return point
    const { signed, count } = this
    for (let a = 0, first = count * this.block; a < count; a++) {
      signed.values[a] = signs[first + a] * point.values[a]
      for (let k = 3 * a; k < 3 * a + 3; k++) signed.slopes[k] = signs[first + a] * point.slopes[k]
    }
    signed.natural = point.natural
    signed.weight = point.weight
    return signed
  }

  /** Returns the volume or the area that the point stands for. */
  locate(): number {
    const { position, jacobian, offsets } = this
    const { places, depth, isBoundary } = this.domain
    const { values, slopes, weight } = this.points[this.q]
    if (places) {
      const at = PLACE * (this.block * this.points.length + this.q)
      for (let i = 0; i < 3; i++) position[i] = places[at + i]
      for (let k = 0; k < 9; k++) jacobian[k] = places[at + 3 + k]
    } else {
      interpolate(values, offsets, position)
      for (let i = 0; i < 3; i++) position[i] += this.origin[i]
      gradientOf(offsets, slopes, jacobian)
    }
    if (depth) jacobian[isBoundary ? 7 : 8] = breadthAt(depth, position[0])
    return weight * (isBoundary ? areaVector(jacobian, this.normal) : determinant(jacobian))
  }

  /** Calls `visit` at every point of every block, with its shape functions and what `locate` gives. */
  forEachPoint(visit: (shape: ShapePoint, measure: number, block: number, q: number) => void): void {
    const { places } = this.domain
    const blockCount = places ? places.length / PLACE / this.points.length : blockCountOf(this.domain)
    for (let block = 0; block < blockCount; block++) {
      this.enter(block)
      for (let q = 0; q < this.points.length; q++) visit(this.moveTo(q), this.locate(), block, q)
    }
  }
}
