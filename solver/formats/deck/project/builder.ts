import { createHash } from 'node:crypto'
import { IdIndex } from '../../../mesh/id-index'
import { cellOfFace, MAX_SIDES, sortedSet } from '../../../mesh/mesh'
import type { Collection } from '../../../model/schema/project'
import { listOf } from '../../number-list'
import { LARGEST_ID } from '../card'
import type { Deck, DeckFrame, Entry } from '../deck'
import type { Numbered, SetKind } from '../scope'

export const PART = 'mesh'

/** The user's ids. An instance whose ids are taken has a round number added to them all. */
function finalIds(deck: Deck, kind: Numbered, count: number): number[] {
  const ids = new Array<number>(count).fill(0)
  const taken = new IdIndex()
  let [highest, unit] = [0, 1]
  for (const scope of deck.scopes) {
    let [largest, isTaken] = [0, false]
    scope.ids[kind].forEach((_, id) => {
      largest = Math.max(largest, id)
      isTaken ||= taken.has(id)
    })
    while (unit <= largest) unit *= 10
    const offset = isTaken ? unit * (Math.floor(highest / unit) + 1) : 0
    if (offset + largest > LARGEST_ID) deck.notes.error(scope.origin, `the ${kind} ids are too large to be kept apart`)
    else if (offset)
      deck.notes.warn(
        scope.origin,
        `${offset} is added to the ${kind} ids of ${scope.name || 'the assembly'}, which are taken`,
      )
    scope.ids[kind].forEach((place, id) => taken.set((ids[place] = id + offset), place))
    highest = Math.max(highest, largest + offset)
  }
  return ids
}

/** Collects the items of a project under names that are all different. */
export class ProjectBuilder {
  readonly items: { [C in Collection]?: Entry<C>[] } = {}
  readonly nodeIds: number[]
  readonly elementIds: number[]
  private readonly names = new Set(['selections all', `selections ${PART}`])
  private readonly known = new Map<string, string>()

  constructor(readonly deck: Deck) {
    this.nodeIds = finalIds(deck, 'node', deck.coordinates.length / 3)
    this.elementIds = finalIds(deck, 'element', deck.elements.length)
  }

  /** Returns the name that the item got. */
  add<C extends Collection>(collection: C, item: Entry<C> & { name: string }): string {
    let { name } = item
    for (let copy = 2; this.names.has(`${collection} ${name}`); copy++) name = `${item.name} (${copy})`
    this.names.add(`${collection} ${name}`)
    ;((this.items[collection] ??= []) as Entry<C>[]).push({ ...item, name })
    return name
  }

  /** Adds an item unless an equal one is there. */
  share<C extends Collection>(collection: C, item: Entry<C> & { name: string }): string {
    const key = collection + JSON.stringify(item)
    if (!this.known.has(key)) this.known.set(key, this.add(collection, item))
    return this.known.get(key)!
  }

  frame(frame: DeckFrame): string {
    return this.share('frames', frame as Entry<'frames'>)
  }

  /** The name of a selection of these members: of an earlier one if there is one, unless the user named this one. */
  select(kind: SetKind, members: readonly number[], name: string, isUsers = false): string {
    const sorted = sortedSet(members)
    const key = kind + (sorted.length < 100 ? sorted.join() : createHash('sha256').update(sorted).digest('hex'))
    if (this.known.has(key) && !isUsers) return this.known.get(key)!
    const source = kind === 'node' ? this.nodeIds : this.elementIds
    const ids = listOf(sorted.length, (k) => source[kind === 'face' ? cellOfFace(sorted[k]) : sorted[k]])
    const sides = kind === 'face' ? { sides: Array.from(sorted, (face) => (face % MAX_SIDES) + 1) } : {}
    const free = this.names.has(`selections ${name}`) ? `${name} (${kind}s)` : name
    const given = this.add('selections', { name: free, type: 'ids', entity: `${kind}s`, ids, ...sides })
    if (!this.known.has(key)) this.known.set(key, given)
    return given
  }
}
