import { areParallel } from '../../../math/frame'
import { subtract, vectorAt } from '../../../math/vector'
import { canonical, isWhole, type Row } from '../card'
import { DeckError, placeOf, unsupported } from '../notes'
import { conditionKeyword } from './condition-card'
import type { Keywords } from './keyword'

/** The displacements that each named support holds. Solids have no rotations. */
const HELD = new Map(
  Object.entries({
    ENCASTRE: [0, 1, 2],
    PINNED: [0, 1, 2],
    XSYMM: [0],
    YSYMM: [1],
    ZSYMM: [2],
    XASYMM: [1, 2],
    YASYMM: [0, 2],
    ZASYMM: [0, 1],
  }),
)

function heldDirections(row: Row): number[] {
  if (row.text(1) && !isWhole(row.text(1))) {
    const held = HELD.get(canonical(row.text(1)))
    if (!held) throw unsupported(row.origin, `boundary type ${row.text(1)}`)
    row.atMost(2)
    return held
  }
  const first = row.atMost(4).whole(1)
  const last = row.whole(2, first)
  if (last < first) throw new DeckError(row.origin, 'the last degree of freedom is less than the first')
  if (first < 1 || last > 6) throw unsupported(row.origin, `degree of freedom ${first < 1 ? first : last}`)
  if (last > 3 && row.number(3, 0) !== 0) throw unsupported(row.origin, 'a prescribed rotation')
  return [0, 1, 2].slice(first - 1, last)
}

const boundary = conditionKeyword(
  (row, { deck, scope, state }) => {
    const [directions, value] = [heldDirections(row), row.number(3, 0)]
    for (const node of scope.members('node', row.text(0), row.origin)) {
      for (const direction of directions) {
        const frame = deck.transforms.get(node)
        const replaced = state(3 * node + direction, node, { type: 'displacement', direction, value, frame })
        if (replaced && replaced.effect.value !== value)
          deck.notes.warn(row.origin, `this value replaces that of ${placeOf(replaced.origin)} where both apply`)
      }
    }
  },
  ['TYPE'],
)

const cload = conditionKeyword((row, { deck, scope, state }) => {
  const [direction, value] = [row.atMost(3).whole(1) - 1, row.number(2, 0)]
  if (direction < 0 || direction > 2) throw unsupported(row.origin, `a load on degree of freedom ${direction + 1}`)
  for (const node of deck.loaded(scope, 'node', row.text(0), row.origin)) {
    const frame = deck.transforms.get(node)
    const isAcrossAxis = frame?.type === 'cylindrical' && direction < 2
    if (isAcrossAxis && areParallel(subtract(vectorAt(deck.coordinates, node), frame.origin), frame.axis))
      throw new DeckError(row.origin, 'a node on the axis of its *TRANSFORM has no radial or hoop direction')
    state(3 * node + direction, node, { type: 'force', direction, value, frame })
  }
})

export const nodalKeywords: Keywords = { BOUNDARY: boundary, CLOAD: cload }
