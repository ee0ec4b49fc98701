import { cylindricalAxes } from '../../../math/frame'
import { cross, subtract, UNIT_VECTORS, vectorAt, type Vector } from '../../../math/vector'
import { LARGEST_ID, type Card, type Row } from '../card'
import type { Deck, EquationTerm } from '../deck'
import { DeckError, unsupported } from '../notes'
import type { Scope } from '../scope'
import type { Keywords } from './keyword'

/** A degree of freedom as the node and the direction that stand for it. A rigid body's rotations are a node's motion. */
export function freedomOf(node: number, freedom: number, deck: Deck): [node: number, direction: number] | undefined {
  if (freedom >= 1 && freedom <= 3) return [node, freedom - 1]
  const turning = deck.rigidBodies.get(node)?.turning
  return turning !== undefined && freedom >= 4 && freedom <= 6 ? [turning, freedom - 4] : undefined
}

function localAxis(node: number, direction: number, deck: Deck): Vector {
  const frame = deck.transforms.get(node)
  if (!frame) return UNIT_VECTORS[direction]
  if (frame.type !== 'cartesian') return cylindricalAxes(frame, vectorAt(deck.coordinates, node))[direction]
  return [frame.axis1, frame.axis2, cross(frame.axis1, frame.axis2)][direction]
}

const along = (node: number, axis: Vector, factor: number): EquationTerm[] =>
  axis.flatMap((share, direction) => (share * factor ? { node, direction, factor: share * factor } : []))

/** Sets give an equation for each of their nodes, paired in order. A single node is in all of them. */
function equationsOf(head: Row, terms: { row: Row; at: number }[], deck: Deck, scope: Scope): EquationTerm[][] {
  const lists = terms.map(({ row, at }) => scope.inOrder(scope.members('node', row.text(at), row.origin)))
  if (lists.some(({ length }) => length !== 1 && length !== lists[0].length))
    throw new DeckError(head.origin, 'each set of an equation must hold one node, or as many as the first')
  return lists[0].map((_, member) =>
    terms.flatMap(({ row, at }, k) => {
      const freedom = freedomOf(lists[k][member % lists[k].length], row.whole(at + 1), deck)
      if (!freedom) throw unsupported(row.origin, `degree of freedom ${row.text(at + 1)}`)
      return along(freedom[0], localAxis(...freedom, deck), row.number(at + 2, 0))
    }),
  )
}

function readEquations(card: Card, deck: Deck, scope: Scope): void {
  if (deck.step) throw unsupported(card.origin, '*EQUATION within a step')
  const rows = card.rows()
  for (const head of rows) {
    const count = head.atMost(1).whole(0)
    const terms: { row: Row; at: number }[] = []
    while (terms.length < count) {
      const row: Row | undefined = rows.next().value
      if (!row) break
      for (let at = 0; at < row.fields.length; at += 3) terms.push({ row, at })
    }
    if (terms.length !== count || !count)
      throw new DeckError(head.origin, `this equation announces ${count} terms, and has ${terms.length}`)
    for (const equation of equationsOf(head, terms, deck, scope)) deck.addEquation(card, equation)
  }
}

function nodeOf(card: Card, parameter: string, deck: Deck, scope: Scope): number {
  if (card.has(parameter)) {
    const [node, ...others] = new Set(scope.members('node', card.required(parameter), card.origin))
    if (node === undefined || others.length) throw new DeckError(card.origin, `${parameter} must be one node`)
    return node
  }
  const ids = deck.root.ids.node
  let id = deck.coordinates.length / 3 + 1
  while (id < LARGEST_ID && deck.scopes.some((other) => other.ids.node.has(id))) id++
  ids.set(id, deck.coordinates.length / 3)
  deck.coordinates.push(0, 0, 0)
  return ids.get(id)!
}

/** u = u₀ + θ × (x − x₀), which is exact at small strain, and at any strain if θ is held at zero. */
function readRigidBody(card: Card, deck: Deck, scope: Scope): void {
  const { origin } = card
  const named = (kind: 'node' | 'element', parameter: string): readonly number[] =>
    card.has(parameter) ? scope.members(kind, card.required(parameter), origin) : []
  deck.refuseMarkers(named('element', 'ELSET'))
  const members = new Set([
    ...['NSET', 'PIN NSET', 'TIE NSET'].flatMap((parameter) => named('node', parameter)),
    ...named('element', 'ELSET').flatMap((element) => deck.nodesOf(element)),
  ])
  if (!members.size) throw unsupported(origin, '*RIGID BODY without nodes of solid elements')
  const [reference, turning] = ['REF NODE', 'ROT NODE'].map((parameter) => nodeOf(card, parameter, deck, scope))
  if (deck.rigidBodies.has(reference)) throw unsupported(origin, 'a second *RIGID BODY on one reference node')
  if (deck.transforms.has(reference) || deck.transforms.has(turning))
    throw unsupported(origin, '*RIGID BODY with a *TRANSFORM of its reference node')
  members.delete(reference)
  deck.rigidBodies.set(reference, { origin, turning, members })
  for (const node of members) {
    const arm = subtract(vectorAt(deck.coordinates, node), vectorAt(deck.coordinates, reference))
    for (const axis of UNIT_VECTORS)
      deck.addEquation(card, [
        ...along(node, axis, 1),
        ...along(reference, axis, -1),
        ...along(turning, cross(arm, axis), -1),
      ])
  }
}

export const constraintKeywords: Keywords = {
  EQUATION: { stage: 'history', parameters: [], read: readEquations },
  'RIGID BODY': {
    stage: 'sections',
    parameters: ['NSET', 'PIN NSET', 'TIE NSET', 'ELSET', 'REF NODE', 'ROT NODE'],
    read: readRigidBody,
  },
}
