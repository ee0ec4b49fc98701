import type { Vector } from '../../math/vector'
import { IdIndex } from '../../mesh/id-index'
import type { Card } from './card'
import type { DeckAmplitude, DeckFrame } from './deck'
import type { Origin } from './notes'

export type Effect =
  | { type: 'displacement' | 'force'; direction: number; value: number; frame?: DeckFrame }
  | { type: 'pressure' | 'bath'; value: number }
  | { type: 'body-force'; value: Vector; gaussPoints?: Vector }
  | { type: 'spin'; value: number; origin: Vector; axis: Vector; gaussPoints?: Vector }

export const isPrescribed = ({ type }: Effect): boolean => type === 'displacement' || type === 'bath'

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

const NONE: readonly Spell[] = []

/** Actions that one `OP=NEW` removes together. Those of one kind and key replace each other from step to step. */
export class Track {
  readonly spells: Spell[] = []
  /** The latest step that has a card of this track. */
  touched?: number
  private readonly slots: { step: number; now: Spell[]; before: readonly Spell[] }[] = []
  /** By kind, from keys to places in `slots`. */
  private readonly places = new Map<string, IdIndex>()

  /** Ends what earlier steps stated. */
  renew(step: number): void {
    for (const { now } of this.slots) {
      for (const spell of now) {
        if (spell.stated < step && spell.last === Infinity) Object.assign(spell, { last: step - 1, isRemoved: true })
      }
    }
  }

  /** Within a step, loads add up, while a support replaces the one before. Returns the support that it replaced. */
  state(kind: string, key: number, action: Action, step: number): Spell | undefined {
    if (!this.places.has(kind)) this.places.set(kind, new IdIndex())
    const places = this.places.get(kind)!
    const place = places.get(key) ?? this.slots.length
    places.set(key, place)
    let slot = this.slots.at(place)
    if (slot?.step !== step) {
      const before = slot?.now.filter(({ last }) => last >= step - 1) ?? NONE
      for (const spell of before) Object.assign(spell, { last: step - 1, isRemoved: false })
      this.slots[place] = slot = { step, now: [], before }
    }
    const replaced = isPrescribed(action.effect) ? slot.now.pop() : undefined
    if (replaced) replaced.last = step - 1
    if (action.amplitude) for (const spell of slot.before) spell.isCutOff = true

    // Preprocessors restate in every step what has not changed.
    const kept = slot.before.length === 1 && slot.now.length === 0 && isSame(slot.before[0], action) && slot.before[0]
    const { card, origin, member, effect, amplitude } = action
    // Field by field, since a spread makes a far larger object, and there may be millions.
    const spell: Spell = kept || {
      card,
      origin,
      member,
      effect,
      amplitude,
      first: Math.max(step, 0),
      last: Infinity,
      stated: step,
    }
    if (kept) Object.assign(kept, { last: Infinity, stated: step })
    else this.spells.push(spell)
    if (slot.now.length) slot.now.push(spell)
    else slot.now = [spell]
    return replaced
  }
}

const signatures = new WeakMap<Effect, string>()

/** The same for effects that are alike. The members of a set share one effect, so it is worked out once. */
export function signatureOf(effect: Effect): string {
  if (!signatures.has(effect)) signatures.set(effect, JSON.stringify(effect))
  return signatures.get(effect)!
}

const isSame = (a: Action, b: Action): boolean =>
  !a.amplitude && !b.amplitude && a.member === b.member && signatureOf(a.effect) === signatureOf(b.effect)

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
