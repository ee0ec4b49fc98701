import { add, scale, vectorAt, ZERO, type Vector } from '../../math/vector'
import { isSimplex, linearLayoutOf, type Layout } from '../../mesh/cell-types'
import { shapeFunctionsOf } from '../../mesh/interpolation'
import {
  cellOfFace,
  groupBy,
  layoutOfFace,
  MAX_SIDES,
  nodesOfCell,
  nodesOfFace,
  typeOfCell,
  type CellShape,
  type NamedMesh,
} from '../../mesh/mesh'
import { sharedFloat64, sharedInt32 } from '../../parallel/shared-arrays'
import { basisNamed, functionCount, isHierarchical, type BasisName, type Enrichment } from './basis'
import { PLACE, pointsOf, type Depth, type Domain } from './domain'
import { Modes, type Functions } from './modes'

/** What a section makes of its cells, as far as loads, supports and results need to know. */
export interface CellTraits {
  readonly enrichment?: Enrichment
  readonly depth?: Depth
  /** See `DirectedFunctions`. */
  readonly directed?: 'fibre-rotation' | 'face-normal'
  readonly rotations?: RotationForm
}

/** What the rotations of a node are: a rotation vector, or the sum of the steps by which quaternions have turned. */
export type RotationForm = 'vector' | 'quaternion'

type Carrier = 'faces' | 'elements'

/** Of the differences that give the Jacobian of a true shape, whose error is then that of round-off. */
const STEP = 1e-3

function writePlace(shape: CellShape, natural: Vector, dimension: number, places: Float64Array, at: number): void {
  places.set(shape(natural), at)
  for (let axis = 0; axis < dimension; axis++) {
    const [farBack, back, ahead, farAhead] = [-2, -1, 1, 2].map((steps) => {
      const moved: [number, number, number] = [natural[0], natural[1], natural[2]]
      moved[axis] += steps * STEP
      return shape(moved)
    })
    for (let i = 0; i < 3; i++)
      places[at + 3 + 3 * i + axis] = (8 * (ahead[i] - back[i]) - (farAhead[i] - farBack[i])) / (12 * STEP)
  }
}

export function blend(layout: Layout, points: readonly Vector[]): CellShape {
  const shapes = shapeFunctionsOf(layout)
  return (natural) => shapes.valuesAt(natural).reduce((sum, weight, a) => add(sum, scale(points[a], weight)), ZERO)
}

/** The shape functions of a whole mesh, and the geometry that they live on. */
export class Space {
  readonly modes: Modes
  /** Modes that must stay zero, and nodes between the corners of hierarchical cells, which have no functions. */
  readonly idle: Set<number>
  /** The corners that each of the latter lies between. */
  readonly passedOver = new Map<number, number[]>()
  /** Into how many pieces of 27 nodes the results cut each direction of a hierarchical cell; 0 if there is none. */
  readonly pieces: number
  /** Of each node; empty if no node has rotations. */
  readonly rotationForms: (RotationForm | undefined)[]

  constructor(
    readonly mesh: NamedMesh,
    /** Of each cell. */
    private readonly traits: readonly (CellTraits | undefined)[],
  ) {
    this.modes = new Modes(mesh)
    this.rotationForms = traits.some((own) => own?.rotations) ? Array.from(mesh.nodeIds, () => undefined) : []
    traits.forEach((own, cell) => {
      if (own?.rotations) for (const node of nodesOfCell(mesh, cell)) this.rotationForms[node] = own.rotations
      if (own?.enrichment === undefined) return
      const basis = basisNamed(this.basisOf('elements', cell))
      this.modes.add(cell, basis)
      const [{ parents }, nodes] = [typeOfCell(mesh, cell), nodesOfCell(mesh, cell)]
      for (let a = basis.layout.nodes.length; a < nodes.length; a++)
        this.passedOver.set(
          nodes[a],
          parents[a].map((corner) => nodes[corner]),
        )
    })
    this.pieces = traits.reduce(
      (most, own) => (isHierarchical(own?.enrichment) ? Math.max(most, 2, Math.ceil(own.enrichment / 2)) : most),
      0,
    )
    this.idle = new Set([...this.modes.unmatched(), ...this.passedOver.keys()])
  }

  traitsOf(cell: number): CellTraits {
    return this.traits[cell] ?? {}
  }

  basisOf(carrier: Carrier, member: number): BasisName {
    const isFace = carrier === 'faces'
    const { enrichment } = this.traitsOf(isFace ? cellOfFace(member) : member)
    const layout = isFace ? layoutOfFace(this.mesh, member) : typeOfCell(this.mesh, member)
    if (isHierarchical(enrichment)) return { layout: linearLayoutOf(layout).name, enrichment }
    return { layout: layout.name, enrichment: isFace && enrichment === 'bubble' ? undefined : enrichment }
  }

  functionsOf(carrier: Carrier, member: number): Functions {
    const name = this.basisOf(carrier, member)
    if (carrier === 'faces') return this.modes.ofFace(nodesOfFace(this.mesh, member), basisNamed(name))
    if (name.enrichment !== undefined) return this.modes.ofCell(member)
    const nodes = [...nodesOfCell(this.mesh, member)]
    return { nodes, signs: nodes.map(() => 1) }
  }

  /** Hierarchical cells have the shape that their generator meant, and the others that of their nodes. */
  shapeOf(carrier: Carrier, member: number): CellShape {
    const { mesh } = this
    const cell = carrier === 'faces' ? cellOfFace(member) : member
    const type = typeOfCell(mesh, cell)
    const positions = Array.from(nodesOfCell(mesh, cell), (node) => vectorAt(mesh.coordinates, node))
    const shape = (isHierarchical(this.traitsOf(cell).enrichment) && mesh.shapeOf?.(cell)) || blend(type, positions)
    if (carrier === 'elements') return shape
    const { layout, nodes } = type.faces[member % MAX_SIDES]
    const intoCell = blend(
      linearLayoutOf(layout),
      nodes.map((a) => type.nodes[a]),
    )
    return (natural) => shape(intoCell(natural))
  }

  /** Sorts faces or cells into lists that can share a domain. */
  alike(carrier: Carrier, members: Iterable<number>): number[][] {
    const groups = groupBy(members, (member) => {
      const { layout, enrichment } = this.basisOf(carrier, member)
      const { depth, directed } = this.traitsOf(carrier === 'faces' ? cellOfFace(member) : member)
      return (enrichment ?? depth ?? directed) === undefined ? layout : `${layout} ${enrichment} ${depth} ${directed}`
    })
    return [...groups.values()]
  }

  /** By default with a rule for loads: products of a shape function and a smooth one. */
  domainOf(carrier: Carrier, members: ArrayLike<number>, gaussPoints?: Vector): Domain {
    const name = this.basisOf(carrier, members[0])
    const basis = basisNamed(name)
    const isBoundary = carrier === 'faces'
    const { depth } = this.traitsOf(isBoundary ? cellOfFace(members[0]) : members[0])
    const usual = basis.degree + (isHierarchical(name.enrichment) ? 3 : depth === 'revolved' ? 2 : 1)
    const count = isSimplex(basis.layout) ? Math.min(usual, 3) : usual
    const width = functionCount(basis)
    const nodes = sharedInt32(width * members.length)
    const isSigned = basis.modes.some(({ degrees }) => degrees.length)
    const signs = isSigned ? new Int8Array(new SharedArrayBuffer(nodes.length)) : undefined
    for (let block = 0; block < members.length; block++) {
      const isPlain = !isBoundary && name.enrichment === undefined
      const own = isPlain ? undefined : this.functionsOf(carrier, members[block])
      nodes.set(own?.nodes ?? nodesOfCell(this.mesh, members[block]), width * block)
      signs?.set(own!.signs, width * block)
    }
    const domain = { basis: name, gaussPoints: gaussPoints ?? [count, count, count], isBoundary, nodes, signs, depth }
    return isHierarchical(name.enrichment) ? { ...domain, places: this.placesOf(carrier, members, domain) } : domain
  }

  private placesOf(carrier: Carrier, members: ArrayLike<number>, domain: Domain): Float64Array {
    const points = pointsOf(domain)
    const places = sharedFloat64(PLACE * points.length * members.length)
    for (let block = 0, at = 0; block < members.length; block++) {
      const shape = this.shapeOf(carrier, members[block])
      for (let q = 0; q < points.length; q++, at += PLACE)
        writePlace(shape, points[q].natural, domain.isBoundary ? 2 : 3, places, at)
    }
    return places
  }
}
