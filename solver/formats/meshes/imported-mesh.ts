import { vectorAt } from '../../math/vector'
import { IdIndex } from '../../mesh/id-index'
import { extentOf, MAX_ELEMENTS, sortedSet } from '../../mesh/mesh'
import type { CellName } from '../../model/schema/meshes'
import { emptyProject, type Project } from '../../model/schema/project'
import { InputError, listSome, type Problem } from '../../problems'
import { IntegerList, listOf } from '../number-list'
import { Facets, runsAlike, type CellBlock } from './facets'
import { planeCells, type SurfaceCell } from './plane-cells'
import { solidOf, type Shape } from './shapes'

export const MAX_NODES = 15_000_000
export const MAX_SELECTIONS = 10_000
const MAX_ID = 2 ** 31 - 1
const PART = 'mesh'

export interface Imported {
  project: Project
  notes: Problem[]
}

/** What becomes a selection: elements by id, the cells that bound them by their corners, or else nodes. */
export interface Group {
  name: string
  dimension: number
  ids: number[]
  facets: number[][]
}

type Selection = NonNullable<Project['selections']>[number]

/** Gathers the nodes, cells and groups of a mesh file, and makes a project of them. */
export class ImportedMesh {
  readonly notes: Problem[] = []
  /** Of each group, its selection, once the project is made. */
  readonly selectionNames = new Map<Group, string>()
  /** Groups with surface cells that bound no solid, and with ones between two solids. */
  readonly loose = new Set<Group>()
  readonly inner = new Set<Group>()
  /** Groups with surface cells whose normal points into their one solid. */
  readonly inward = new Set<Group>()
  private readonly nodeIds: number[] = []
  private readonly coordinates: number[] = []
  private readonly knownNodes = new IdIndex()
  private readonly knownElements = new IdIndex()
  private readonly cells = new Map<CellName, { ids: IntegerList; nodes: IntegerList }>()
  private readonly groups = new Map<string, Group>()
  /** Until there is a solid, these may be the elements. */
  private readonly surfaceCells: SurfaceCell[] = []
  private hasWedge18 = false

  /** `fault` gives a message the reader's present place. */
  constructor(private readonly fault: (message: string) => Error) {}

  warn(message: string): void {
    this.notes.push({ severity: 'warning', place: '', message })
  }

  addNode(id: number, x: number, y: number, z: number): void {
    this.claim(this.knownNodes, 'node', id, MAX_NODES)
    if (!Number.isFinite(x + y + z)) throw this.fault(`node ${id} needs three finite coordinates`)
    this.nodeIds.push(id)
    this.coordinates.push(x, y, z)
  }

  group(dimension: number, name: string): Group {
    const key = `${dimension} ${name}`
    if (!this.groups.has(key)) this.groups.set(key, { name, dimension, ids: [], facets: [] })
    if (this.groups.size > MAX_SELECTIONS) throw this.fault(`there are more than ${MAX_SELECTIONS} sets`)
    return this.groups.get(key)!
  }

  /** `nodes` are ids, in the file's order. */
  addCell(shape: Shape, id: number, nodes: ArrayLike<number>, groups: readonly Group[]): void {
    for (let a = 0; a < shape.width; a++)
      if (!this.knownNodes.has(nodes[a])) throw this.fault(`element ${id} uses node ${nodes[a]}, which is not listed`)
    if (shape.dimension === 3) {
      this.claim(this.knownElements, 'element', id, MAX_ELEMENTS)
      this.hasWedge18 ||= shape.name === 'wedge18'
      const type = solidOf(shape)
      if (!this.cells.has(type)) this.cells.set(type, { ids: new IntegerList(), nodes: new IntegerList() })
      const block = this.cells.get(type)!
      block.ids.push(id)
      for (const place of shape.order) block.nodes.push(nodes[place])
    } else if (shape.dimension === 2 && this.cells.size === 0) {
      if (this.surfaceCells.length >= MAX_ELEMENTS) throw this.fault('there are too many surface cells')
      this.surfaceCells.push({ type: solidOf(shape), id, nodes: shape.order.map((place) => nodes[place]) })
    }
    for (const group of groups) {
      if (shape.dimension === 1 || shape.dimension === 2)
        group.facets.push(Array.from({ length: shape.cornerCount }, (_, a) => nodes[a]))
      if (shape.dimension >= 2) group.ids.push(id)
      else for (let a = 0; a < shape.width; a++) group.ids.push(nodes[a])
    }
  }

  /** Adds a node, or a solid, that is listed already. */
  addMember(group: Group, id: number): void {
    const [kind, known] = group.dimension === 3 ? ['element', this.knownElements] : ['node', this.knownNodes]
    if (!known.has(id)) throw this.fault(`the set "${group.name}" has ${kind} ${id}, which is not listed`)
    group.ids.push(id)
  }

  finish(): Imported {
    const { nodeIds, coordinates, cells, notes } = this
    if (this.hasWedge18 && cells.has('hex27'))
      throw InputError.at('', '18-node wedges beside 27-node hexahedra are not supported; use 15 and 20 nodes')
    if (this.hasWedge18) this.warn('18-node wedges are read as 15-node wedges, without the middles of their faces')
    const solids = [...cells].map(([type, { ids, nodes }]) => ({ type, ids: ids.toArray(), nodes: nodes.toArray() }))
    const blocks = solids.length ? solids : this.planeBlocks()
    const selections = this.selections(blocks, solids.length ? 3 : 2)
    const names = [...this.loose].map(({ name }) => `"${name}"`)
    const [kind, role] = solids.length ? ['surface', 'faces of solids'] : ['line', 'edges of elements']
    if (names.length) this.warn(`${kind} cells of ${listSome(names)} are no ${role}, and are left out`)
    const parts: Project['parts'] = [{ name: PART, mesh: { type: 'explicit', nodeIds, coordinates, cells: blocks } }]
    return { project: { ...emptyProject(), units: 'consistent', parts, selections }, notes }
  }

  private planeBlocks(): CellBlock[] {
    const { coordinates, surfaceCells } = this
    const places = IdIndex.of(this.nodeIds)
    const positionOf = (id: number): readonly number[] => vectorAt(coordinates, places.get(id)!)
    const slack = 1e-9 * extentOf({ coordinates: Float64Array.from(coordinates) })
    const isFlat = surfaceCells.every(({ nodes }) => nodes.every((id) => Math.abs(positionOf(id)[2]) <= slack))
    if (surfaceCells.length === 0 || !isFlat)
      throw InputError.at('', 'the file has no solid cells; Pliant needs a mesh of the volume, or of an area in z = 0')
    const { blocks, originals } = planeCells(surfaceCells, positionOf)
    for (const { ids } of blocks) for (const id of ids) this.claim(this.knownElements, 'element', id, MAX_ELEMENTS)
    for (const group of this.groups.values())
      if (group.dimension === 2) group.ids = group.ids.map((id) => originals.get(id)!)
    return blocks
  }

  private claim(known: IdIndex, kind: string, id: number, most: number): void {
    if (!Number.isInteger(id) || id < 0 || id > MAX_ID)
      throw this.fault(`${kind} ids are whole numbers up to ${MAX_ID}, and ${id} is not`)
    if (known.has(id)) throw this.fault(`${kind} ${id} is listed twice`)
    if (known.size >= most) throw this.fault(`there are more than ${most.toLocaleString('en')} ${kind}s`)
    known.set(id, 0)
  }

  private selections(blocks: CellBlock[], dimension: number): Selection[] {
    const facetsOf = (group: Group): number[][] => (group.dimension === dimension - 1 ? group.facets : [])
    const facets = new Facets([...this.groups.values()].flatMap(facetsOf), blocks)
    const taken = new Set(['all', PART])
    return [...this.groups.values()].flatMap((group): Selection[] => {
      const faces = facetsOf(group).flatMap((corners) => {
        const found = facets.sidesOf(corners)
        if (found.length !== 1) (found.length ? this.inner : this.loose).add(group)
        else if (!runsAlike([...new Set(corners)], found[0].corners)) this.inward.add(group)
        return found.slice(0, 1)
      })
      const entity = group.dimension === dimension ? 'elements' : group.dimension === dimension - 1 ? 'faces' : 'nodes'
      if ((entity === 'faces' ? faces : group.ids).length === 0) return []
      const wish = group.name.trim() || entity
      let name = taken.has(wish) ? `${wish} (${entity})` : wish
      for (let k = 2; taken.has(name); k++) name = `${wish} (${entity} ${k})`
      taken.add(name)
      this.selectionNames.set(group, name)
      const ids = sortedSet(group.ids)
      return entity === 'faces'
        ? [{ name, type: 'ids', entity, ids: faces.map(({ id }) => id), sides: faces.map(({ side }) => side) }]
        : [{ name, type: 'ids', entity, ids: listOf(ids.length, (k) => ids[k]) }]
    })
  }
}

/** Axes 1 and 2 for a fibre whose file gives no second direction. */
export function axesAlong([x, y, z]: ArrayLike<number> & Iterable<number>): number[] {
  return Math.abs(x) > Math.abs(z) ? [x, y, z, -y, x, 0] : [x, y, z, 0, -z, y]
}
