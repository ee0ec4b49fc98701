import { add, distance, scale, vectorAt, ZERO, type Vector } from '../../../math/vector'
import { cellTypeNamed } from '../../../mesh/cell-types'
import { MAX_ELEMENTS } from '../../../mesh/mesh'
import { MAX_NODES } from '../../meshes/imported-mesh'
import { canonical, linesOf, parseWhole, Row, splitFields, type Card } from '../card'
import type { Deck } from '../deck'
import { elementType, markerType, planeElementType } from '../element-types'
import { DeckError, LimitError, unsupported, type Origin } from '../notes'
import { readPlain } from '../plain-numbers'
import type { Numbered, Scope } from '../scope'
import type { Keywords } from './keyword'

function membersOf(card: Card, scope: Scope, kind: Numbered): number[] {
  const name = card.optional(kind === 'node' ? 'NSET' : 'ELSET')
  return name === undefined ? [] : scope.setNamed(kind, name).members
}

function readNodes(card: Card, { coordinates, notes }: Deck, scope: Scope): void {
  card.choice('SYSTEM', ['R'])
  const set = membersOf(card, scope, 'node')
  const values = new Float64Array(4)

  function add(id: number, position: Vector, origin: Origin): void {
    const earlier = scope.ids.node.get(id)
    if (earlier !== undefined && distance(vectorAt(coordinates, earlier), position) > 0)
      notes.warn(origin, `node ${id} is defined again, and this position replaces the first`)
    const node = earlier ?? coordinates.length / 3
    if (node >= MAX_NODES) throw new LimitError(origin, `there are more than ${MAX_NODES} nodes`)
    for (let i = 0; i < 3; i++) coordinates[3 * node + i] = position[i]
    scope.ids.node.set(id, node)
    set.push(node | 0)
  }

  for (const run of card.runs) {
    for (const line of linesOf(run)) {
      if (readPlain(line.text, 1, values) === 4) {
        add(values[0], scope.place([values[1], values[2], values[3]]), line)
        continue
      }
      // Fields 5 to 7 are a normal, which solids have no use for.
      const row = new Row(line).atMost(7)
      if (row.fields.length > 4) notes.warn(line, 'fields after the three coordinates of a node are skipped')
      if (row.fields.length) add(row.whole(0), scope.place(row.vector(1)), line)
    }
  }
}

/** The id and the nodes of an element, in an array that is reused. `count` may exceed its length. */
type TakeElement = (values: Float64Array, count: number, origin: Origin) => void

/** An element may run over several lines. Without a `width`, a final comma says so, and only the id is read. */
function readRecords(card: Card, width: number | undefined, take: TakeElement): void {
  const values = new Float64Array(width ?? 1)
  let [count, origin] = [0, card.origin]
  for (const run of card.runs) {
    for (const line of linesOf(run)) {
      if (count === 0) origin = line
      const end = readPlain(line.text, Infinity, values, count)
      if (end >= 0) count = end
      else
        for (const field of splitFields(line.text))
          if (count++ < values.length) values[count - 1] = parseWhole(field, line)
      if (count === 0 || (width ? count < width : line.text.endsWith(','))) continue
      take(values, count, origin)
      count = 0
    }
  }
  if (count) take(values, count, origin)
}

/** Programs that write C3D27 differ on the order of its last seven nodes, so each is known by where it lies. */
function orderCentres(nodes: Int32Array, coordinates: number[], origin: Origin): void {
  const { parents } = cellTypeNamed('hex27')
  const centres = parents.slice(20).map((corners) => {
    // The 20-node shape functions at the centre of a face or of the cell.
    const weightOf = (own: number[]): number =>
      !own.every((corner) => corners.includes(corner)) ? 0 : own.length === 1 ? -1 / 4 : 2 / corners.length
    const expected = parents
      .slice(0, 20)
      .reduce<Vector>((sum, own, k) => add(sum, scale(vectorAt(coordinates, nodes[k]), weightOf(own))), ZERO)
    const offset = (node: number): number => distance(vectorAt(coordinates, node), expected)
    return nodes.slice(20).reduce((best, node) => (offset(node) < offset(best) ? node : best))
  })
  if (new Set(centres).size < 7)
    throw new DeckError(origin, 'the last seven nodes do not lie at the centres of the faces and of the element')
  nodes.set(centres, 20)
}

function readElements(
  card: Card,
  { elements, elementNodes, coordinates, notes, dialect, isPlane, userElements, hasGel }: Deck,
  scope: Scope,
): void {
  const name = canonical(card.required('TYPE'))
  const isThermal = hasGel && name.endsWith('T')
  const standard = (isPlane ? planeElementType : elementType)(isThermal ? name.slice(0, -1) : name, dialect)
  const type = userElements.get(name)?.type ?? (standard && isThermal ? { ...standard, name, isThermal } : standard)
  const outline = type ? undefined : markerType(name)
  const marker = outline && { ...outline, origin: card.origin }
  const count = type ? cellTypeNamed(type.cell).nodes.length : marker?.width
  const where = planeElementType(name, dialect) ? ' beside solids' : ''
  if (!count) notes.error(card.origin, `element type ${name}${where} is not supported`)
  else if (type?.isSubstitute)
    notes.error(
      card.origin,
      `element type ${name} is not supported; the nearest is C3D${count}, which gives other results`,
    )
  else if (type?.caveat) notes.warn(card.origin, `${name} ${type.caveat}`)
  const set = membersOf(card, scope, 'element')
  const nodes = new Int32Array(count ?? 0)
  readRecords(card, count && count + 1, (values, length, origin) => {
    const id = values[0]
    if (scope.ids.element.has(id)) throw new DeckError(origin, `element ${id} is defined twice`)
    if (elements.length >= MAX_ELEMENTS) throw new LimitError(origin, `there are more than ${MAX_ELEMENTS} elements`)
    if (count && length - 1 !== count)
      throw new DeckError(origin, `element ${id} lists ${length - 1} nodes, and ${name} has ${count}`)
    for (let a = 0; a < nodes.length; a++) nodes[a] = scope.placeOf('node', values[a + 1], origin)
    if (type?.cell === 'hex27') orderCentres(nodes, coordinates, origin)
    scope.ids.element.set(id, elements.length)
    set.push(elements.length)
    elements.push({ type, marker, first: elementNodes.length, section: undefined })
    for (let a = 0; a < nodes.length; a++) elementNodes.push(nodes[a])
  })
}

export const meshKeywords: Keywords = {
  NODE: { stage: 'nodes', parameters: ['NSET', 'SYSTEM'], read: readNodes },
  ELEMENT: { stage: 'elements', parameters: ['TYPE', 'ELSET'], read: readElements },
  SYSTEM: {
    stage: 'nodes',
    parameters: [],
    read(card) {
      if ([...card.rows()].length) throw unsupported(card.origin, '*SYSTEM with axes of its own')
    },
  },
}
