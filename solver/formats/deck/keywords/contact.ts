import { cellTypeNamed } from '../../../mesh/cell-types'
import { cellOfFace } from '../../../mesh/mesh'
import { canonical, type Card, type Row } from '../card'
import type { Deck, Interaction, SurfacePair } from '../deck'
import { DeckError, unsupported } from '../notes'
import type { Scope } from '../scope'
import type { Keywords } from './keyword'
import { stepOf } from './steps'

function interactionOf(card: Card, { interaction }: Deck): Interaction {
  if (!interaction) throw new DeckError(card.origin, `${card.title} must follow a *SURFACE INTERACTION`)
  return interaction
}

function readBehavior(card: Card, deck: Deck): void {
  const interaction = interactionOf(card, deck)
  // That is how Pliant enforces hard contact too, but a data line would set a clearance.
  if (card.has('AUGMENTED LAGRANGE')) card.fewRows(0, 0, '*SURFACE BEHAVIOR, AUGMENTED LAGRANGE with data')
  if (card.choice('PRESSURE-OVERCLOSURE', ['HARD', 'LINEAR']) === 'HARD') return
  // CalculiX's further fields serve only its node-to-surface contact.
  interaction.stiffness = card.fewRows(1, 1)[0].atMost(3).number(0)
}

function readFriction(card: Card, deck: Deck): void {
  const row = card.fewRows(1, 1, '*FRICTION that varies')[0].atMost(deck.dialect === 'calculix' ? 2 : 1)
  interactionOf(card, deck).friction = row.number(0, 0)
  if (row.number(0, 0))
    deck.notes.warn(card.origin, "surfaces that stick give way by Pliant's own stiffness, and not by the deck's")
}

function surfacesOf(card: Card, row: Row, scope: Scope): SurfacePair {
  const [on, against] = [row.atMost(2).text(0), row.text(1) || row.text(0)].map((name) => {
    if (scope.nodeSurfaces.has(canonical(name))) throw unsupported(row.origin, `${card.title} on a surface of nodes`)
    return scope.members('face', name, row.origin)
  })
  if (!on.length || !against.length) throw unsupported(row.origin, `${card.title} on a surface without solid faces`)
  return { title: card.title, origin: row.origin, on, against }
}

/** Two by two: the fewest on which a pressure that is linear between corners can have a peak inside. */
const FEWEST_FACES = 4

/** Pliant closes the mean gap around each corner of a face, where CalculiX closes the gap at many points of it. */
function judgeQuadraticFaces({ on, against, origin }: SurfacePair, { elements, dialect, notes }: Deck): void {
  if (!on.some((face) => cellTypeNamed(elements[cellOfFace(face)].type!.cell).order === 2)) return
  if (dialect === 'calculix' && Math.max(on.length, against.length) < FEWEST_FACES)
    notes.error(
      origin,
      `contact on fewer than ${FEWEST_FACES} quadratic faces is not supported: Pliant's pressure is linear on a face, so refine the mesh`,
    )
  else
    notes.warn(
      origin,
      'programs spread contact differently over quadratic faces, so results differ where few faces touch',
    )
}

function readPair(card: Card, deck: Deck, scope: Scope): void {
  if (deck.step) throw unsupported(card.origin, '*CONTACT PAIR within a step')
  const interaction = deck.interactions.get(card.required('INTERACTION'), card.origin)
  const isNodal = card.choice('TYPE', ['NODE TO SURFACE', 'SURFACE TO SURFACE', 'MORTAR']) === 'NODE TO SURFACE'
  // CalculiX's springs on nodes pull across a gap and stick softly, which moves its own examples by 5 %.
  if (isNodal && deck.dialect === 'calculix') throw unsupported(card.origin, '*CONTACT PAIR, TYPE=NODE TO SURFACE')
  if (isNodal) deck.notes.warn(card.origin, 'contact is solved from surface to surface, which differs on a coarse mesh')
  for (const row of card.rows()) {
    const pair = surfacesOf(card, row, scope)
    judgeQuadraticFaces(pair, deck)
    deck.contacts.push({ ...pair, interaction, changes: new Map() })
  }
}

function readModelChange(card: Card, deck: Deck, scope: Scope): void {
  if (canonical(card.optional('TYPE') ?? '') !== 'CONTACTPAIR')
    throw unsupported(card.origin, '*MODEL CHANGE of elements')
  if (card.has('ADD') === card.has('REMOVE')) throw new DeckError(card.origin, '*MODEL CHANGE needs ADD or REMOVE')
  // The card may stand above the procedure of its step.
  const step = deck.steps.length - (stepOf(card, deck).procedure ? 1 : 0)
  for (const row of card.rows()) {
    const { on, against } = surfacesOf(card, row, scope)
    const pairs = deck.contacts.filter((pair) => pair.on === on && pair.against === against)
    if (!pairs.length) throw new DeckError(row.origin, 'there is no such *CONTACT PAIR')
    for (const { changes } of pairs) changes.set(step, card.has('ADD'))
  }
}

function readTie(card: Card, deck: Deck, scope: Scope): void {
  card.choice('TYPE', ['SURFACE TO SURFACE', 'NODE TO SURFACE'])
  if (card.switch('ADJUST') !== false) deck.notes.warn(card.origin, 'tied nodes are not moved to close a gap')
  const tolerance = card.number('POSITION TOLERANCE', 0) || undefined
  for (const row of card.rows()) deck.ties.push({ ...surfacesOf(card, row, scope), tolerance })
}

export const contactKeywords: Keywords = {
  'SURFACE INTERACTION': {
    stage: 'definitions',
    parameters: ['NAME'],
    // Its data line is a thickness, which solids have no use for.
    read: (card, deck) => void deck.interactions.add(card.required('NAME'), (deck.interaction = {}), card.origin),
  },
  'SURFACE BEHAVIOR': {
    stage: 'definitions',
    parameters: ['PRESSURE-OVERCLOSURE', 'DIRECT', 'AUGMENTED LAGRANGE'],
    read: readBehavior,
  },
  FRICTION: { stage: 'definitions', parameters: ['SLIP TOLERANCE'], read: readFriction },
  'CONTACT PAIR': { stage: 'history', parameters: ['INTERACTION', 'TYPE'], read: readPair },
  'MODEL CHANGE': { stage: 'history', parameters: ['TYPE', 'ADD', 'REMOVE'], read: readModelChange },
  TIE: {
    stage: 'sections',
    parameters: ['NAME', 'TYPE', 'ADJUST', 'POSITION TOLERANCE', 'NO ROTATION'],
    read: readTie,
  },
}
