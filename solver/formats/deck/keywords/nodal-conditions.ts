import { areParallel } from '../../../math/frame'
import { subtract, vectorAt } from '../../../math/vector'
import { canonical, isWhole, type Row } from '../card'
import type { DeckFrame } from '../deck'
import type { Effect } from '../history'
import { DeckError, placeOf, unsupported } from '../notes'
import { POTENTIAL_FREEDOM } from '../user-elements/layouts'
import { conditionKeyword } from './condition-card'
import { freedomOf } from './constraints'
import type { Keywords } from './keyword'

/** The degrees of freedom that each named support holds. */
const HELD = new Map(
  Object.entries({
    ENCASTRE: [1, 2, 3, 4, 5, 6],
    PINNED: [1, 2, 3],
    XSYMM: [1, 5, 6],
    YSYMM: [2, 4, 6],
    ZSYMM: [3, 4, 5],
    XASYMM: [2, 3, 4],
    YASYMM: [1, 3, 5],
    ZASYMM: [1, 2, 6],
  }),
)

function heldFreedoms(row: Row): number[] {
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
  return [1, 2, 3, 4, 5, 6].slice(first - 1, last)
}

/** One effect for all the nodes of a line that have the same axes. */
function sharedEffects(
  type: 'displacement' | 'force',
  value: number,
): (direction: number, frame?: DeckFrame) => Effect {
  const latest: (Effect & { frame?: DeckFrame })[] = []
  return (direction, frame) =>
    latest[direction] && latest[direction].frame === frame
      ? latest[direction]
      : (latest[direction] = { type, direction, value, frame })
}

const boundary = conditionKeyword(
  (row, { deck, scope, state }) => {
    const nodes = scope.members('node', row.text(0), row.origin).filter((node) => !deck.idleNodes.has(node))
    if (
      deck.hasGel &&
      Number(row.text(1)) === POTENTIAL_FREEDOM &&
      row.whole(2, POTENTIAL_FREEDOM) === POTENTIAL_FREEDOM
    ) {
      const effect: Effect = { type: 'bath', value: row.atMost(4).number(3, 0) }
      return nodes.forEach((node) => state(node, node, effect, 'bath'))
    }
    const [freedoms, value] = [heldFreedoms(row), row.number(3, 0)]
    const effectAt = sharedEffects('displacement', value)
    for (const named of nodes) {
      for (const freedom of freedoms) {
        const [node, direction] = freedomOf(named, freedom, deck) ?? []
        // Solids have no rotations to hold.
        if (node === undefined && value !== 0) throw unsupported(row.origin, 'a prescribed rotation')
        if (node === undefined || direction === undefined) continue
        const frame = deck.transforms.get(node)
        const replaced = state(3 * node + direction, node, effectAt(direction, frame))
        if (replaced && replaced.effect.value !== value)
          deck.notes.warn(row.origin, `this value replaces that of ${placeOf(replaced.origin)} where both apply`)
      }
    }
  },
  ['TYPE'],
)

const cload = conditionKeyword((row, { deck, scope, state }) => {
  const [freedom, value] = [row.atMost(3).whole(1), row.number(2, 0)]
  const effectAt = sharedEffects('force', value)
  for (const named of deck.loaded(scope, 'node', row.text(0), row.origin)) {
    const [node, direction] = freedomOf(named, freedom, deck) ?? []
    if (node === undefined || direction === undefined)
      throw unsupported(row.origin, `a load on degree of freedom ${freedom}`)
    const frame = deck.transforms.get(node)
    const isAcrossAxis = frame?.type === 'cylindrical' && direction < 2
    if (isAcrossAxis && areParallel(subtract(vectorAt(deck.coordinates, node), frame.origin), frame.axis))
      throw new DeckError(row.origin, 'a node on the axis of its *TRANSFORM has no radial or hoop direction')
    state(3 * node + direction, node, effectAt(direction, frame))
  }
})

export const nodalKeywords: Keywords = { BOUNDARY: boundary, CLOAD: cload }
