import { norm, normalize, subtract } from '../../math/vector'
import type { Card } from './card'
import type { Deck } from './deck'
import { DeckError, LimitError, unsupported } from './notes'
import { Named, Scope } from './scope'

export interface ScopedCard {
  card: Card
  scope: Scope
}

/** With each instance counted in full. */
const MAX_EXPANDED_LINES = 30_000_000

function position(instance: Scope, card: Card): void {
  const [shift, turn] =
    card.lineCount === 2 && !/\d/.test(card.firstLine!.text) ? [undefined, ...card.rows()] : card.fewRows(0, 2)
  if (shift) instance.shift = shift.atMost(3).vector(0)
  if (!turn) return
  const axis = subtract(turn.atMost(7).vector(3), turn.vector(0))
  if (norm(axis) === 0) throw new DeckError(turn.origin, 'the two points of the axis are the same')
  instance.turn = { about: turn.vector(0), axis: normalize(axis), degrees: turn.number(6) }
}

/** Gives each card its scope. The cards of a part come once for each of its instances. */
export function expandInstances(cards: Card[], { root, notes }: Deck): ScopedCard[] {
  const parts = new Named<Card[]>('part')
  const scoped: ScopedCard[] = []
  let open: { card: Card; cards: Card[] } | undefined
  let lines = 0

  function instantiate(card: Card, own: Card[]): void {
    const name = card.required('NAME')
    for (const [key, { title }] of card.parameters)
      if (key !== 'NAME' && key !== 'PART') throw unsupported(card.origin, `*INSTANCE, ${title}`)
    const all = [...parts.get(card.required('PART'), card.origin), ...own]
    lines += all.reduce((sum, { lineCount }) => sum + lineCount + 1, 0)
    if (lines > MAX_EXPANDED_LINES)
      throw new LimitError(card.origin, `the instances amount to more than ${MAX_EXPANDED_LINES} lines`)
    const scope = root.instances.add(name, new Scope(card.origin, name), card.origin)
    notes.attempt(() => position(scope, card))
    for (const member of all) scoped.push({ card: member, scope })
  }

  function close(end?: Card): void {
    if (!open) return end && notes.error(end.origin, `${end.title} ends nothing`)
    const { card, cards: own } = open
    open = undefined
    if (end?.keyword !== `END${card.keyword}`) notes.error(card.origin, `${card.title} has no *END ${card.keyword}`)
    notes.attempt(() =>
      card.keyword === 'PART' ? parts.add(card.required('NAME'), own, card.origin) : instantiate(card, own),
    )
  }

  for (const card of cards) {
    if (card.keyword === 'PART' || card.keyword === 'INSTANCE') {
      close()
      open = { card, cards: [] }
    } else if (card.keyword === 'ENDPART' || card.keyword === 'ENDINSTANCE') close(card)
    else if (open) open.cards.push(card)
    else scoped.push({ card, scope: root })
  }
  close()
  if (parts.values().length && !root.instances.values().length)
    notes.error(cards.find(({ keyword }) => keyword === 'PART')!.origin, 'no *INSTANCE uses the parts')
  return scoped
}
