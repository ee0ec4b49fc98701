import { add, distance, scale, vectorAt, ZERO, type Vector } from '../../../math/vector'
import { cellTypeNamed } from '../../../mesh/cell-types'
import { MAX_ELEMENTS } from '../../../mesh/mesh'
import { canonical, parseWhole, type Card, type Row } from '../card'
import type { Deck } from '../deck'
import { elementType } from '../element-types'
import { DeckError, unsupported, type Origin } from '../notes'
import type { Numbered, Scope } from '../scope'
import type { Keywords } from './keyword'

function membersOf(card: Card, scope: Scope, kind: Numbered): number[] {
  const name = card.optional(kind === 'node' ? 'NSET' : 'ELSET')
  return name === undefined ? [] : scope.setNamed(kind, name).members
}

function readNodes(card: Card, { coordinates, notes }: Deck, scope: Scope): void {
  card.choice('SYSTEM', ['R'])
  const set = membersOf(card, scope, 'node')
  for (const row of card.rows()) {
    // Fields 5 to 7 are a normal, which solids have no use for.
    const [id, position] = [row.atMost(7).whole(0), scope.place(row.vector(1))]
    if (row.fields.length > 4) notes.warn(row.origin, 'fields after the three coordinates of a node are skipped')
    const earlier = scope.ids.node.get(id)
    if (earlier !== undefined && distance(vectorAt(coordinates, earlier), position) > 0)
      notes.warn(row.origin, `node ${id} is defined again, and this position replaces the first`)
    const node = earlier ?? coordinates.length / 3
    for (let i = 0; i < 3; i++) coordinates[3 * node + i] = position[i]
    scope.ids.node.set(id, node)
    set.push(node)
  }
}

/** The fields of each element, which may run over several lines. Without a `width`, a final comma says so. */
function* records(card: Card, width?: number): Generator<{ fields: string[]; origin: Origin }> {
  let open: Row | undefined
  for (const row of card.rows()) {
    if (open) for (const field of row.fields) open.fields.push(field)
    else open = row
    if (width ? open.fields.length < width : row.origin.text.endsWith(',')) continue
    yield open
    open = undefined
  }
  if (open) yield open
}

/** Programs that write C3D27 differ on the order of its last seven nodes, so each is known by where it lies. */
function orderCentres(nodes: number[], coordinates: number[], origin: Origin): void {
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
  nodes.splice(20, 7, ...centres)
}

function readElements(card: Card, { elements, coordinates, notes, dialect }: Deck, scope: Scope): void {
  const name = canonical(card.required('TYPE'))
  const type = elementType(name, dialect)
  const count = type && cellTypeNamed(type.cell).nodes.length
  if (!type) notes.error(card.origin, `element type ${name} is not supported`)
  else if (type.isSubstitute)
    notes.error(
      card.origin,
      `element type ${name} is not supported; the nearest is C3D${count}, which gives other results`,
    )
  else if (type.formulation === 'reduced')
    notes.warn(
      card.origin,
      `${name} gets Pliant's own hourglass control, so bending differs with few elements through the thickness`,
    )
  const set = membersOf(card, scope, 'element')
  for (const { fields, origin } of records(card, count && count + 1)) {
    const id = parseWhole(fields[0], origin)
    if (scope.ids.element.has(id)) throw new DeckError(origin, `element ${id} is defined twice`)
    if (elements.length >= MAX_ELEMENTS) throw new DeckError(origin, `there are more than ${MAX_ELEMENTS} elements`)
    if (type && fields.length - 1 !== count)
      throw new DeckError(origin, `element ${id} lists ${fields.length - 1} nodes, and ${name} has ${count}`)
    const nodes = type ? fields.slice(1).map((field) => scope.placeOf('node', parseWhole(field, origin), origin)) : []
    if (type?.cell === 'hex27') orderCentres(nodes, coordinates, origin)
    scope.ids.element.set(id, elements.length)
    set.push(elements.length)
    elements.push({ type, nodes, section: undefined })
  }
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
