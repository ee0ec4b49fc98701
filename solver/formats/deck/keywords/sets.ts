import { cellTypeNamed } from '../../../mesh/cell-types'
import type { IdIndex } from '../../../mesh/id-index'
import { faceOf } from '../../../mesh/mesh'
import { canonical, isWhole, type Card, type Row } from '../card'
import type { Deck } from '../deck'
import { DeckError, LimitError, unsupported, type Origin } from '../notes'
import type { DeckSet, Numbered, Scope } from '../scope'
import type { Keywords } from './keyword'

/** In all sets together, with every id of a generated range counted. */
const MAX_MEMBERS = 50_000_000

function count(members: number, deck: Deck, origin: Origin): void {
  if (deck.setMembers + members > MAX_MEMBERS)
    throw new LimitError(origin, `the sets and their ranges have more than ${MAX_MEMBERS} members`)
  deck.setMembers += members
}

function extend(set: DeckSet, members: readonly number[], deck: Deck, origin: Origin): void {
  // A set may list itself.
  const { length } = members
  count(length, deck, origin)
  for (let k = 0; k < length; k++) set.members.push(members[k])
}

/** A range may have gaps. */
function generate(set: DeckSet, row: Row, ids: IdIndex, deck: Deck): void {
  const [first, last, stride] = [row.atMost(3).whole(0), row.whole(1), row.whole(2, 1)]
  if (last < first || stride === 0) throw new DeckError(row.origin, 'a range must rise from its first id to its last')
  count((last - first) / stride, deck, row.origin)
  for (let id = first; id <= last; id += stride) if (ids.has(id)) set.members.push(ids.get(id)!)
}

function readSet(kind: Numbered, card: Card, deck: Deck, scope: Scope): void {
  const set = scope.setNamed(kind, card.required(kind === 'node' ? 'NSET' : 'ELSET'), card.has('INTERNAL'))
  if (card.has('UNSORTED')) scope.unsorted.add(set.members)
  const source = card.has('INSTANCE') ? deck.root.instances.get(card.required('INSTANCE'), card.origin) : scope
  for (const row of card.rows()) {
    const { origin } = row
    if (card.has('GENERATE')) generate(set, row, source.ids[kind], deck)
    else {
      for (const field of row.fields.filter(Boolean)) {
        if (deck.dialect === 'calculix' && isWhole(field) && !source.ids[kind].has(Number(field)))
          deck.notes.warn(origin, `set ${set.name} lists ${kind}s that do not exist, which are skipped`)
        else extend(set, source.members(kind, field, origin), deck, origin)
      }
    }
  }
  if (kind === 'node' && card.has('ELSET')) {
    const elements = source.members('element', card.required('ELSET'), card.origin)
    extend(set, [...new Set(elements.flatMap((element) => deck.nodesOf(element)))], deck, card.origin)
  }
}

/** One side, counted from 1, of each of the elements that are not left out. */
export function facesOf(elements: readonly number[], side: number, deck: Deck, origin: Origin): number[] {
  return elements.flatMap((element) => {
    const { type } = deck.elements[element]
    if (type && !cellTypeNamed(type.cell).faces[side - 1])
      throw new DeckError(origin, `${type.name} has no side ${side}`)
    return type ? faceOf(element, side - 1) : []
  })
}

function readSurface(card: Card, deck: Deck, scope: Scope): void {
  const name = card.required('NAME')
  if (card.choice('TYPE', ['ELEMENT', 'NODE']) === 'NODE') return void scope.nodeSurfaces.add(canonical(name))
  const surface = scope.setNamed('face', name, card.has('INTERNAL'))
  for (const row of card.rows()) {
    const { origin } = row
    const elements = scope.members('element', row.atMost(2).text(0), origin)
    deck.refuseMarkers(elements)
    if (!elements.some((element) => deck.elements[element].type)) continue
    const [, side] = /^S(\d)$/.exec(canonical(row.text(1))) ?? []
    if (!side) throw unsupported(origin, row.text(1) ? `side ${row.text(1)}` : 'a surface without sides (S1 to S6)')
    extend(surface, facesOf(elements, Number(side), deck, origin), deck, origin)
  }
}

const SET_PARAMETERS = ['ELSET', 'GENERATE', 'INSTANCE', 'INTERNAL', 'UNSORTED']

export const setKeywords: Keywords = {
  NSET: { stage: 'sets', parameters: ['NSET', ...SET_PARAMETERS], read: (...given) => readSet('node', ...given) },
  ELSET: { stage: 'sets', parameters: SET_PARAMETERS, read: (...given) => readSet('element', ...given) },
  SURFACE: { stage: 'definitions', parameters: ['NAME', 'TYPE', 'INTERNAL', 'TRIM'], read: readSurface },
}
