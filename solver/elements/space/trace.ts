import { inner, solveDense } from '../../math/dense'
import { vectorAt, type Vector } from '../../math/vector'
import { layoutNamed, type Layout } from '../../mesh/cell-types'
import { cellOfFace, flagsOf, groupBy, idsOf, nodesOfCell, typeOfCell, type Selection } from '../../mesh/mesh'
import { listSome, Refusal } from '../../problems'
import { quadratureRule } from '../quadrature'
import { basisNamed } from './basis'
import { blend, type Space } from './space'

/** The modes of one edge, face or cell, as a face or a cell that has it lists them. */
interface Entity {
  carrier: 'faces' | 'elements'
  member: number
  corners: number[]
  /** Places among the carrier's functions. */
  places: number[]
}

/** Gives the amplitudes of some modes from samples of a field, and from those of the functions round them. */
interface Fit {
  modes: number[]
  positions: Vector[]
  others: number[]
  /** A row for each mode: the weights of the samples, and then of the others. */
  weights: Float64Array
}

/** The layout of an entity, and where each of its corners is in the list of a mode. */
function layoutOf(cornerCount: number, isProduct: boolean): [Layout, number[]] {
  if (cornerCount === 2) return [layoutNamed('line2'), [0, 1]]
  if (!isProduct) return [layoutNamed(cornerCount === 3 ? 'tri3' : 'tet4'), [0, 1, 2, 3].slice(0, cornerCount)]
  return [layoutNamed(cornerCount === 4 ? 'quad4' : 'hex8'), [0, 1, 3, 2, 4, 5, 7, 6].slice(0, cornerCount)]
}

/** The shape functions that a field prescribed on a selection settles: those of its nodes, and of its modes. */
export class Trace {
  readonly nodes: number[]
  readonly modes: number[] = []
  private readonly entities: Entity[] = []
  private fits?: Fit[]

  /** `nodes` are those of the selection. */
  constructor(
    private readonly space: Space,
    selection: Selection,
    nodes: Int32Array,
  ) {
    const { passedOver, mesh } = space
    this.nodes = [...nodes].filter((node) => !passedOver.has(node))
    if (space.modes.corners.length + passedOver.size === 0) return
    const isListed = flagsOf(nodes, mesh.nodeIds.length)
    const lost = nodes.filter((node) => passedOver.get(node)?.some((corner) => !isListed[corner]))
    if (lost.length) {
      const ids = idsOf(mesh.nodeIds, lost)
      const message = `nodes ${listSome(ids)} lie between the corners of hierarchical elements; select whole edges or faces`
      throw new Refusal(message, { path: ['on'], nodes: ids })
    }
    this.collect(selection, isListed)
  }

  /** `field` gives `width` components at a position. Returns those of each node, and then of each mode. */
  amplitudes(field: (position: Vector) => ArrayLike<number>, width: number, isUniform: boolean): Float64Array {
    const { nodes, modes, space } = this
    const amplitudes = new Float64Array(width * (nodes.length + modes.length))
    nodes.forEach((node, k) => amplitudes.set(field(vectorAt(space.mesh.coordinates, node)), width * k))
    if (isUniform || modes.length === 0) return amplitudes
    const placeOf = new Map([...nodes, ...modes].map((node, k) => [node, width * k]))
    for (const fit of (this.fits ??= this.entities.map((entity) => this.fitOf(entity)))) {
      const samples = fit.positions.map((position) => Array.from(field(position)))
      for (let i = 0; i < width; i++) {
        const given = [...samples.map((own) => own[i]), ...fit.others.map((node) => amplitudes[placeOf.get(node)! + i])]
        fit.modes.forEach((mode, m) => {
          amplitudes[placeOf.get(mode)! + i] = inner(given, fit.weights.subarray(m * given.length))
        })
      }
    }
    return amplitudes
  }

  private collect({ entity, members }: Selection, isListed: Uint8Array): void {
    const { space } = this
    const { mesh } = space
    const carrier = entity === 'faces' ? 'faces' : 'elements'
    const seen = new Set<number>()
    // Among nodes, an edge or a face counts if all its nodes do.
    const isCovered = (cell: number, corners: number[]): boolean =>
      typeOfCell(mesh, cell).parents.every(
        (parents, a) => isListed[nodesOfCell(mesh, cell)[a]] || !parents.every((corner) => corners.includes(corner)),
      )
    for (const member of entity === 'nodes' ? mesh.elementIds.keys() : members) {
      const cell = carrier === 'faces' ? cellOfFace(member) : member
      if (space.traitsOf(cell).enrichment === undefined || !nodesOfCell(mesh, cell).some((node) => isListed[node]))
        continue
      // Nodes along two sides of a corner may be all that a simplex has, and still do not mean its inside.
      if (entity === 'nodes' && space.traitsOf(cell).enrichment === 'bubble') continue
      const { layout, modes } = basisNamed(space.basisOf(carrier, member))
      const { nodes } = space.functionsOf(carrier, member)
      for (const group of groupBy(modes.keys(), (mode) => modes[mode].corners.join()).values()) {
        const { corners } = modes[group[0]]
        const places = group.map((mode) => layout.nodes.length + mode).filter((place) => !space.idle.has(nodes[place]))
        if (places.length === 0 || seen.has(nodes[places[0]]) || (entity === 'nodes' && !isCovered(cell, corners)))
          continue
        for (const place of places) seen.add(nodes[place])
        this.entities.push({ carrier, member, corners, places })
      }
    }
    for (const mode of seen) this.modes.push(mode)
  }

  /** By least squares, of what the functions of the entity's border leave of the field. */
  private fitOf({ carrier, member, corners, places }: Entity): Fit {
    const { space } = this
    const basis = basisNamed(space.basisOf(carrier, member))
    const { nodes, signs } = space.functionsOf(carrier, member)
    const [layout, order] = layoutOf(
      corners.length,
      basis.modes[places[0] - basis.layout.nodes.length].degrees.length > 0,
    )
    const intoCarrier = blend(
      layout,
      order.map((k) => basis.layout.nodes[corners[k]]),
    )
    const rule = quadratureRule(layout, [basis.degree + 2, basis.degree + 2, basis.degree + 2])
    const naturals = rule.map(({ natural }) => intoCarrier(natural))
    const table = naturals.map((natural) => basis.valuesAt(natural))
    const column = (place: number): number[] => table.map((values) => signs[place] * values[place])
    const others = [...nodes.keys()].filter(
      (place) =>
        !places.includes(place) && !space.idle.has(nodes[place]) && column(place).some((x) => Math.abs(x) > 1e-10),
    )
    const weighted = places.map((place) => column(place).map((value, q) => value * rule[q].weight))
    const [ownColumns, otherColumns] = [places.map(column), others.map(column)]
    const normal = Float64Array.from(weighted.flatMap((row) => ownColumns.map((own) => inner(row, own))))
    const weights = Float64Array.from(
      weighted.flatMap((row) => [...row, ...otherColumns.map((own) => -inner(row, own))]),
    )
    solveDense(normal, weights, places.length, rule.length + others.length)
    return {
      modes: places.map((place) => nodes[place]),
      positions: naturals.map(space.shapeOf(carrier, member)),
      others: others.map((place) => nodes[place]),
      weights,
    }
  }
}
