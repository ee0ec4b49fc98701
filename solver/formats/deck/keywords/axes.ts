import { areParallel, axesFrom } from '../../../math/frame'
import { norm, normalize, subtract, UNIT_VECTORS, type Vector } from '../../../math/vector'
import type { Card, Row } from '../card'
import type { Deck, DeckFrame } from '../deck'
import { DeckError, placeOf } from '../notes'
import { rotate, type Scope } from '../scope'
import type { Keywords } from './keyword'

/** From points a and b, and for rectangular axes the origin c. `system` is known by its first letter. */
function frameFrom(name: string, system: string, row: Row, scope: Scope): DeckFrame {
  const [a, b, c] = [0, 3, 6].map((index) => scope.place(row.vector(index)))
  if (system[0] === 'R') {
    const [first, second] = [subtract(a, c), subtract(b, c)]
    if (areParallel(first, second)) throw new DeckError(row.origin, 'points a and b lie on one line through the origin')
    const [axis1, axis2] = axesFrom(first, second)
    return { name, type: 'cartesian', axis1, axis2 }
  }
  if (norm(subtract(b, a)) === 0) throw new DeckError(row.origin, 'points a and b are the same')
  return { name, type: system[0] === 'C' ? 'cylindrical' : 'spherical', origin: a, axis: normalize(subtract(b, a)) }
}

function readOrientation(card: Card, deck: Deck, scope: Scope): void {
  const name = scope.qualified(card.required('NAME'))
  card.choice('DEFINITION', ['COORDINATES'])
  const system = card.choice('SYSTEM', ['RECTANGULAR', 'CYLINDRICAL', 'SPHERICAL', 'R', 'C'])
  const count = card.number('LOCAL DIRECTIONS', 0)
  const [points, ...rest] = card.fewRows(1 + Math.max(count, 0), 2 + count)
  const turn = rest.length > count ? rest.shift()!.atMost(2) : undefined
  const axis = UNIT_VECTORS[(turn?.number(0, 1) ?? 1) - 1]
  if (!axis) throw new DeckError(turn!.origin, 'the axis of the further rotation must be 1, 2 or 3')
  const frame = frameFrom(name, system, points.atMost(9), scope)
  const inFrame = (direction: Vector): Vector => {
    const [first, second, third] = rotate(direction, axis, turn?.number(1, 0) ?? 0)
    // A deck's curved axes start with the radial one; ours end with it.
    return frame.type === 'cartesian' ? [first, second, third] : [second, third, first]
  }
  const fibres = rest.map((row): Vector => {
    if (norm(row.atMost(3).vector(0)) === 0) throw new DeckError(row.origin, 'a direction cannot be zero')
    return inFrame(normalize(row.vector(0)))
  })
  deck.orientations.add(name, { frame, fibres, axes: UNIT_VECTORS.map(inFrame) }, card.origin)
}

function readTransform(card: Card, deck: Deck, scope: Scope): void {
  const name = scope.qualified(`*TRANSFORM, ${placeOf(card.origin)}`)
  const frame = frameFrom(name, card.choice('TYPE', ['R', 'C']), card.fewRows(1, 1)[0].atMost(6), scope)
  for (const node of scope.members('node', card.required('NSET'), card.origin)) deck.transforms.set(node, frame)
}

export const axesKeywords: Keywords = {
  ORIENTATION: {
    stage: 'definitions',
    parameters: ['NAME', 'SYSTEM', 'DEFINITION', 'LOCAL DIRECTIONS'],
    read: readOrientation,
  },
  TRANSFORM: { stage: 'definitions', parameters: ['NSET', 'TYPE'], read: readTransform },
}
