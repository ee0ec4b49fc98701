import type { Vector } from '../../math/vector'
import type { Card } from './card'
import type { DeckAmplitude, DeckFrame } from './deck'
import type { Origin } from './notes'

export type Effect =
  | { type: 'displacement' | 'force'; direction: number; value: number; frame?: DeckFrame }
  | { type: 'pressure'; value: number }
  | { type: 'body-force'; value: Vector; gaussPoints?: Vector }
  | { type: 'spin'; value: number; origin: Vector; axis: Vector; gaussPoints?: Vector }

/** A support or a load on one node, face or element. */
export interface Action {
  card: Card
  origin: Origin
  member: number
  effect: Effect
  amplitude?: DeckAmplitude
}

/** An action with the steps that it lasts for. */
export interface Spell extends Action {
  first: number
  last: number
  /** The latest step that states it; −1 for model data. */
  stated: number
  /** Whether what replaces it follows an amplitude, and so does not take over along a ramp. */
  isCutOff?: boolean
  /** Whether it ends by `OP=NEW` with nothing in its place. */
  isRemoved?: boolean
}

/** Actions that one `OP=NEW` removes together. Those with one key replace each other from step to step. */
export class Track {
  readonly spells: Spell[] = []
  /** The latest step that has a card of this track. */
  touched?: number
  private readonly byKey = new Map<string | number, { step: number; now: Spell[]; before: Spell[] }>()

  /** Ends what earlier steps stated. */
  renew(step: number): void {
    for (const { now } of this.byKey.values()) {
      for (const spell of now) {
        if (spell.stated < step && spell.last === Infinity) Object.assign(spell, { last: step - 1, isRemoved: true })
      }
    }
  }

  /** Within a step, loads add up, while a support replaces the one before. Returns the support that it replaced. */
  state(key: string | number, action: Action, step: number): Spell | undefined {
    let slot = this.byKey.get(key)
    if (slot?.step !== step) {
      const before = slot?.now.filter(({ last }) => last >= step - 1) ?? []
      for (const spell of before) Object.assign(spell, { last: step - 1, isRemoved: false })
      this.byKey.set(key, (slot = { step, now: [], before }))
    }
    const replaced = action.effect.type === 'displacement' ? slot.now.pop() : undefined
    if (replaced) replaced.last = step - 1
    if (action.amplitude) for (const spell of slot.before) spell.isCutOff = true

    // Preprocessors restate in every step what has not changed.
    const kept = slot.before.length === 1 && slot.now.length === 0 && isSame(slot.before[0], action) && slot.before[0]
    const spell: Spell = kept || { ...action, first: Math.max(step, 0), last: Infinity, stated: step }
    if (kept) Object.assign(kept, { last: Infinity, stated: step })
    else this.spells.push(spell)
    slot.now.push(spell)
    return replaced
  }
}

const isSame = (a: Action, b: Action): boolean =>
  !a.amplitude && !b.amplitude && a.member === b.member && JSON.stringify(a.effect) === JSON.stringify(b.effect)

/** The supports and loads of a deck as they carry on from step to step. */
export class History {
  private readonly tracks = new Map<string, Track>()

  track(name: string): Track {
    if (!this.tracks.has(name)) this.tracks.set(name, new Track())
    return this.tracks.get(name)!
  }

  get spells(): Spell[] {
    return [...this.tracks.values()].flatMap(({ spells }) => spells.filter(({ first, last }) => first <= last))
  }
}
