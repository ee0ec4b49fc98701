import { withOmissions } from '../../model/omissions'
import type { Project } from '../../model/schema/project'
import { InputError, type Problem } from '../../problems'
import { canonical } from './card'
import { Deck, type Dialect } from './deck'
import { planeElementType } from './element-types'
import { includesIn } from './includes'
import { KEYWORDS } from './keywords'
import { STAGES } from './keywords/keyword'
import { requireEnd } from './keywords/steps'
import { lex, takesInput } from './lexer'
import { DeckError, Notes, placeOf, unsupported } from './notes'
import { toProject } from './project/to-project'
import { expandInstances, type ScopedCard } from './structure'
import { dropOverlays } from './user-elements/overlays'

export interface DeckOptions {
  /** How to read what the two programs read differently. By default as Abaqus does. */
  dialect?: Dialect
  /** Where the files that the deck includes are. Without it, none is read. */
  folder?: string
}

function readCard({ card, scope }: ScopedCard, deck: Deck): void {
  const keyword = KEYWORDS.get(card.keyword)
  if (!keyword) throw unsupported(card.origin, card.title)
  if (keyword.parameters !== 'any') {
    const known = [...(takesInput(card) ? ['INPUT'] : []), ...keyword.parameters].map(canonical)
    const unknown = [...card.parameters].filter(([name]) => !known.includes(name)).map(([, { title }]) => title)
    const refusal = unknown.length
      ? unsupported(card.origin, [card.title, ...unknown.slice(0, 10)].join(', '))
      : undefined
    // Without its parameter, the data of a card may mean something else; but other cards depend on these.
    if (refusal && !['NODE', 'ELEMENT', 'MATERIAL', 'SOLIDSECTION', 'STEP'].includes(card.keyword)) throw refusal
    if (refusal) deck.notes.error(card.origin, refusal.message)
  }
  keyword.read(card, deck, scope)
}

function readCards(cards: ScopedCard[], deck: Deck): void {
  if (cards.length === 0 && !deck.notes.list().some(({ severity }) => severity === 'error'))
    throw InputError.at('', 'this is not an input deck: it has no keyword')
  const types = cards.flatMap(({ card }) =>
    card.keyword === 'ELEMENT' ? canonical(card.parameters.get('TYPE')?.value ?? '') : [],
  )
  const hasUserElement = (coordinates: number): boolean =>
    cards.some(
      ({ card }) => card.keyword === 'USERELEMENT' && Number(card.parameters.get('COORDINATES')?.value) === coordinates,
    )
  deck.isPlane =
    (hasUserElement(2) || types.some((name) => planeElementType(name, deck.dialect))) &&
    !(hasUserElement(3) || types.some((name) => name.startsWith('C3D')))
  for (const stage of STAGES) {
    if (stage === 'history') dropOverlays(deck)
    for (const scoped of cards) {
      // An unknown keyword is named before the faults that its absence causes.
      if ((KEYWORDS.get(scoped.card.keyword)?.stage ?? STAGES[0]) === stage)
        deck.notes.attempt(() => readCard(scoped, deck))
    }
  }
  requireEnd(deck)
}

/**
 * Converts an Abaqus or CalculiX input deck. Whatever cannot be converted is left out, and listed in the project's
 * `omissions`. The notes are warnings.
 */
export function readDeck(text: string, options: DeckOptions = {}): { project: Project; notes: Problem[] } {
  const deck = new Deck(options.dialect ?? 'abaqus', new Notes())
  try {
    readCards(expandInstances(lex(text, deck.notes, includesIn(options.folder)), deck), deck)
  } catch (error) {
    throw error instanceof DeckError ? InputError.at(placeOf(error.origin), error.message) : error
  }
  return withOmissions({ project: toProject(deck), notes: deck.notes.list() })
}
