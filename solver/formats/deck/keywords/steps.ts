import type { Card } from '../card'
import type { Deck, DeckStep } from '../deck'
import { DeckError } from '../notes'
import type { Keywords } from './keyword'

const MAX_FIXED_INCREMENTS = 1e6

export function stepOf(card: Card, { step }: Deck): DeckStep {
  if (!step) throw new DeckError(card.origin, `${card.title} must be within a *STEP`)
  return step
}

function endStep(deck: Deck): void {
  const { step, notes } = deck
  if (step && !step.procedure) notes.error(step.origin, 'this step has no *STATIC that could be read, and is left out')
  deck.step = undefined
}

/** Notes a step that is still open, as in a file that is cut short. */
export function requireEnd(deck: Deck): void {
  if (deck.step) deck.notes.error(deck.step.origin, '*STEP has no *END STEP')
  endStep(deck)
}

function readStep(card: Card, deck: Deck): void {
  requireEnd(deck)
  const step: DeckStep = (deck.step = { origin: card.origin, isSudden: false })
  step.name = card.optional('NAME')
  step.isFinite = card.switch('NLGEOM')
  step.isSudden = card.choice('AMPLITUDE', ['RAMP', 'STEP']) === 'STEP'
  // Its data line is a subtitle.
}

function readStatic(card: Card, deck: Deck): void {
  const step = stepOf(card, deck)
  if (step.procedure) throw new DeckError(card.origin, 'this step has a procedure already')
  const row = card.fewRows(0, 1).at(0)?.atMost(4)
  const [first, period, least, most] = [0, 1, 2, 3].map((index) => row?.number(index, 0) ?? 0)
  if (Math.min(first, period, least, most) < 0) throw new DeckError(row!.origin, 'times cannot be negative')
  const duration = period || 1
  const fraction = (time: number, fallback: number): number => (time ? Math.min(time / duration, 1) : fallback)
  const [initial, maximum] = [fraction(first, 1), fraction(most, 1)]
  const minimum = Math.min(fraction(least, 1e-5), initial, maximum)
  step.procedure = { type: 'static', duration, increments: { type: 'automatic', initial, maximum, minimum } }
  deck.steps.push(step)
  if (!card.switch('DIRECT')) return
  const count = Math.ceil(1 / initial - 1e-4)
  if (count > MAX_FIXED_INCREMENTS)
    throw new DeckError(card.origin, `a step may have ${MAX_FIXED_INCREMENTS} fixed increments at most`)
  if (Math.abs(count * initial - 1) > 1e-4)
    deck.notes.warn(card.origin, `the increment does not divide the step, which is taken in ${count} equal ones`)
  step.procedure.increments = { type: 'fixed', count }
}

export const stepKeywords: Keywords = {
  STEP: {
    stage: 'history',
    parameters: ['NAME', 'NLGEOM', 'AMPLITUDE', 'INC', 'INCF', 'UNSYMM', 'EXTRAPOLATION', 'SOLVER', 'CONVERT SDI'],
    read: readStep,
  },
  STATIC: { stage: 'history', parameters: ['DIRECT', 'SOLVER'], read: readStatic },
  'END STEP': {
    stage: 'history',
    parameters: [],
    read(card, deck) {
      stepOf(card, deck)
      endStep(deck)
    },
  },
}
