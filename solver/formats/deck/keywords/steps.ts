import type { IncrementRule } from '../../../model/schema/steps'
import type { Card } from '../card'
import type { Deck, DeckStep } from '../deck'
import { DeckError, LimitError, unsupported } from '../notes'
import type { Keyword, Keywords } from './keyword'

const MAX_STEPS = 2000
const MAX_FIXED_INCREMENTS = 1e6

export function stepOf(card: Card, { step }: Deck): DeckStep {
  if (!step) throw new DeckError(card.origin, `${card.title} must be within a *STEP`)
  return step
}

function endStep(deck: Deck): void {
  const { step, notes } = deck
  if (step && !step.procedure)
    notes.error(step.origin, 'this step has no procedure that could be read, and is left out')
  deck.step = undefined
}

/** Notes a step that is still open, as in a file that is cut short. */
export function requireEnd(deck: Deck): void {
  if (deck.step) deck.notes.error(deck.step.origin, '*STEP has no *END STEP')
  endStep(deck)
}

function readStep(card: Card, deck: Deck): void {
  requireEnd(deck)
  if (deck.steps.length >= MAX_STEPS) throw new LimitError(card.origin, `there are more than ${MAX_STEPS} steps`)
  const step: DeckStep = (deck.step = { origin: card.origin, isSudden: false })
  step.name = card.optional('NAME')
  step.isFinite = card.switch('NLGEOM')
  step.isSudden = card.choice('AMPLITUDE', ['RAMP', 'STEP']) === 'STEP'
  step.hasAmplitude = card.has('AMPLITUDE')
  step.isPerturbation = card.has('PERTURBATION')
  // Its data line is a subtitle.
}

type Procedure = NonNullable<DeckStep['procedure']>

function procedure(parameters: string[], readProcedure: (card: Card, deck: Deck) => Procedure): Keyword {
  function read(card: Card, deck: Deck): void {
    const step = stepOf(card, deck)
    if (step.procedure) throw new DeckError(card.origin, 'this step has a procedure already')
    step.procedure = readProcedure(card, deck)
    deck.steps.push(step)
    if (step.isPerturbation && !['modes', 'buckling'].includes(step.procedure.type))
      throw unsupported(step.origin, '*STEP, PERTURBATION')
    if (!step.hasAmplitude) step.isSudden = ['dynamic', 'transient'].includes(step.procedure.type)
    if (deck.hasGel && step.procedure.type !== 'transient') throw unsupported(card.origin, `${card.title} with a gel`)
  }
  return { stage: 'history', parameters: [...parameters, 'SOLVER'], read }
}

function timingOf(card: Card, deck: Deck): { duration: number; increments: IncrementRule } {
  const row = card.fewRows(0, 1).at(0)?.atMost(4)
  const [first, period, least, most] = [0, 1, 2, 3].map((index) => row?.number(index, 0) ?? 0)
  if (Math.min(first, period, least, most) < 0) throw new DeckError(row!.origin, 'times cannot be negative')
  const duration = period || 1
  const fraction = (time: number, fallback: number): number => (time ? Math.min(time / duration, 1) : fallback)
  const [initial, maximum] = [fraction(first, 1), fraction(most, 1)]
  const minimum = Math.min(fraction(least, 1e-5), initial, maximum)
  if (!card.switch('DIRECT')) return { duration, increments: { type: 'automatic', initial, maximum, minimum } }
  const count = Math.ceil(1 / initial - 1e-4)
  if (count > MAX_FIXED_INCREMENTS)
    throw new DeckError(card.origin, `a step may have ${MAX_FIXED_INCREMENTS} fixed increments at most`)
  if (Math.abs(count * initial - 1) > 1e-4)
    deck.notes.warn(card.origin, `the increment does not divide the step, which is taken in ${count} equal ones`)
  return { duration, increments: { type: 'fixed', count } }
}

/** An arc-length step of a project ends at the full loads. */
function readRiks(card: Card, { dialect }: Deck): Procedure {
  const row = card.fewRows(0, 1).at(0)
  if (dialect === 'calculix' || row?.number(4, 0) !== 1 || row.fields.length > 5)
    throw unsupported(
      card.origin,
      dialect === 'calculix' ? '*STATIC, RIKS' : 'RIKS that does not end at a load factor of 1',
    )
  return { type: 'arc-length', initial: Math.min(row.number(0, 0) / (row.number(1, 0) || 1) || 0.05, 1) }
}

function readDynamic(card: Card, deck: Deck): Procedure {
  card.choice('APPLICATION', ['TRANSIENT FIDELITY'])
  const timing = timingOf(card, deck)
  return { type: 'dynamic', ...timing, numericalDamping: Math.abs(card.number('ALPHA', -0.05)) }
}

function readSwelling(card: Card, deck: Deck): Procedure {
  if (!deck.hasGel) throw unsupported(card.origin, `${card.title} without a gel`)
  if (card.has('STABILIZE')) deck.notes.warn(card.origin, 'STABILIZE is skipped, so there is no artificial damping')
  const { duration, increments } = timingOf(card, deck)
  if (increments.type === 'fixed') return { type: 'transient', duration, increments }
  const { initial, maximum } = increments
  // Without DELTMX, Abaqus takes fixed increments. Its smallest one gives way to Pliant's, which a sudden bath may need.
  return {
    type: 'transient',
    duration,
    increments: { type: 'automatic', initial, maximum: card.has('DELTMX') ? maximum : initial },
  }
}

function readFrequency(card: Card, { dialect, notes }: Deck): Procedure {
  const [row] = card.fewRows(1, 1)
  if (!row.text(0)) throw unsupported(row.origin, '*FREQUENCY without a number of modes')
  if (dialect === 'abaqus' && (row.number(1, 0) > 0 || row.number(3, 0) > 0))
    throw unsupported(row.origin, '*FREQUENCY with a least frequency or a shift')
  if (row.fields.length > 1) notes.warn(row.origin, `the lowest ${row.text(0)} modes are found, whatever the range`)
  return { type: 'modes', count: row.whole(0) }
}

/** The further fields tune the program's own search, but for the largest eigenvalue of Abaqus's. */
function readBuckle(card: Card, { dialect, notes }: Deck): Procedure {
  const [row] = card.fewRows(1, 1)
  if (!row.text(0)) throw unsupported(row.origin, '*BUCKLE without a number of modes')
  const isLanczos = card.choice('EIGENSOLVER', ['SUBSPACE', 'LANCZOS']) === 'LANCZOS'
  if (dialect === 'abaqus' && (row.text(1) || (isLanczos && row.text(2))))
    notes.warn(row.origin, `the ${row.text(0)} factors nearest zero are found, whatever the range`)
  return { type: 'buckling', count: row.whole(0) }
}

export const stepKeywords: Keywords = {
  STEP: {
    stage: 'history',
    parameters: [
      'NAME',
      'NLGEOM',
      'AMPLITUDE',
      'INC',
      'INCF',
      'UNSYMM',
      'EXTRAPOLATION',
      'SOLVER',
      'CONVERT SDI',
      'PERTURBATION',
    ],
    read: readStep,
  },
  STATIC: procedure(['DIRECT', 'RIKS'], (card, deck) =>
    card.has('RIKS') ? readRiks(card, deck) : { type: 'static', ...timingOf(card, deck) },
  ),
  DYNAMIC: procedure(['DIRECT', 'ALPHA', 'APPLICATION', 'HAFTOL'], readDynamic),
  'COUPLED TEMPERATURE-DISPLACEMENT': procedure(['DELTMX', 'STABILIZE'], readSwelling),
  FREQUENCY: procedure(['EIGENSOLVER', 'NORMALIZATION', 'STORAGE', 'ACOUSTIC COUPLING', 'SIM'], readFrequency),
  BUCKLE: procedure(['EIGENSOLVER'], readBuckle),
  'END STEP': {
    stage: 'history',
    parameters: [],
    read(card, deck) {
      stepOf(card, deck)
      endStep(deck)
    },
  },
}
