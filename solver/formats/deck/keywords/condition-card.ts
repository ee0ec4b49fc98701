import type { Card, Row } from '../card'
import type { Deck, DeckAmplitude } from '../deck'
import type { Effect, Spell } from '../history'
import { DeckError, LimitError, unsupported } from '../notes'
import type { Scope } from '../scope'
import type { Keyword } from './keyword'
import { stepOf } from './steps'

/** A short deck could otherwise load a large set so often that it fills the memory. */
const MAX_ACTIONS = { base: 3_000_000, perElement: 10 }

export interface RowContext {
  deck: Deck
  scope: Scope
  amplitude?: DeckAmplitude
  /** Acts on a member from this step on, in place of what had the key and the kind. Returns a support of this step that gave way. */
  state(key: number, member: number, effect: Effect, kind?: string): Spell | undefined
}

/** A keyword of supports or loads, with `OP` and `AMPLITUDE`. */
export function conditionKeyword(readRow: (row: Row, context: RowContext) => void, parameters: string[] = []): Keyword {
  function read(card: Card, deck: Deck, scope: Scope): void {
    const { dialect, notes } = deck
    const isModelData = card.keyword === 'BOUNDARY' && !deck.step && deck.steps.length === 0
    if (!isModelData && !stepOf(card, deck).procedure)
      throw new DeckError(card.origin, `${card.title} is left out, since no procedure stands above it in its step`)
    if (card.keyword !== 'BOUNDARY' && dialect === 'abaqus' && deck.step!.procedure!.type === 'modes')
      return notes.warn(card.origin, 'a *FREQUENCY step takes no loads, so this one is skipped')
    const step = deck.steps.length - 1
    // To CalculiX, a pressure on a surface is one on the faces of elements.
    const name = dialect === 'calculix' && card.keyword === 'DSLOAD' ? 'DLOAD' : card.keyword
    const isBuckling = deck.step?.procedure!.type === 'buckling'
    // The loads of a buckling step come on top of the earlier ones, and replace none.
    const track = deck.history.track(isBuckling && name !== 'BOUNDARY' ? `${name} ${step}` : name)
    if (card.choice('OP', ['MOD', 'NEW']) === 'NEW') {
      if (dialect === 'abaqus' || track.touched !== step) track.renew(step)
      else notes.warn(card.origin, 'CalculiX heeds OP=NEW only on the first card of its kind in a step')
    }
    track.touched = step
    if (card.has('TYPE')) card.choice('TYPE', ['DISPLACEMENT'])
    const amplitude = card.has('AMPLITUDE') ? deck.amplitudes.get(card.required('AMPLITUDE'), card.origin) : undefined
    if (amplitude && isBuckling) throw unsupported(card.origin, 'AMPLITUDE in a *BUCKLE step')
    const most = MAX_ACTIONS.base + MAX_ACTIONS.perElement * deck.elements.length
    for (const row of card.rows()) {
      const state: RowContext['state'] = (key, member, effect, kind = '') => {
        if (++deck.actions > most)
          throw new LimitError(
            row.origin,
            `the supports and loads act on more than ${most} nodes, faces and elements in all`,
          )
        return track.state(kind, key, { card, origin: row.origin, member, effect, amplitude }, step)
      }
      notes.attempt(() => readRow(row, { deck, scope, amplitude, state }))
    }
    if (isBuckling && name !== 'BOUNDARY') for (const spell of track.spells) spell.last = step
  }
  return { stage: 'history', parameters: ['OP', 'AMPLITUDE', ...parameters], read }
}
