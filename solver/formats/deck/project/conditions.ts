import { IdIndex } from '../../../mesh/id-index'
import { groupBy } from '../../../mesh/mesh'
import type { Card } from '../card'
import type { Entry } from '../deck'
import { isPrescribed, signatureOf, type Effect, type Spell } from '../history'
import { placeOf } from '../notes'
import type { SetKind } from '../scope'
import type { ProjectBuilder } from './builder'
import { conditionFields } from './effects'
import { actsAtOnce, durationOf } from './steps'

const ACTS_ON: Record<Effect['type'], SetKind> = {
  displacement: 'node',
  force: 'node',
  bath: 'node',
  pressure: 'face',
  'body-force': 'element',
  spin: 'element',
}

/** Spells of one card that are alike but for their members, with no member twice. */
function gatherMembers(spells: Spell[]): Spell[][] {
  const latest = new Map<Effect, { spell: Spell; text: string }>()
  const signature = (spell: Spell): string => {
    const known = latest.get(spell.effect)
    if (known && isTimedAlike(known.spell, spell)) return known.text
    const text = `${timing(spell)} ${signatureOf(spell.effect)}`
    latest.set(spell.effect, { spell, text })
    return text
  }
  return [...groupBy(spells, signature).values()].flatMap((alike) => {
    const seen = new IdIndex()
    const repeat = ({ member }: Spell): number => {
      const count = (seen.get(member) ?? 0) + 1
      seen.set(member, count)
      return count
    }
    return [...groupBy(alike, repeat).values()]
  })
}

const isTimedAlike = (a: Spell, b: Spell): boolean =>
  a.first === b.first && a.last === b.last && a.isCutOff === b.isCutOff && a.isRemoved === b.isRemoved

const timing = ({ first, last, isCutOff, isRemoved }: Spell): string => `${first} ${last} ${!isCutOff} ${!isRemoved}`

/** The directions of a support or a force on the same nodes make one condition. */
function gatherDirections(groups: Spell[][]): Spell[][][] {
  const keyOf = (group: Spell[]): unknown => {
    const { effect } = group[0]
    if (!('direction' in effect)) return group
    return `${timing(group[0])} ${effect.frame?.name} ${group.map(({ member }) => member).join()}`
  }
  return [...groupBy(groups, keyOf).values()]
}

/** The project's amplitudes run on total time, so one on step time is moved to its step, and held after it. */
function amplitudeOf({ amplitude, first, effect }: Spell, builder: ProjectBuilder, ends: number[]): string | undefined {
  const { steps, dialect } = builder.deck
  // Unless told otherwise, Abaqus ramps a displacement even in a dynamic step.
  const isRamped = effect.type === 'displacement' && dialect === 'abaqus' && !steps[first]?.hasAmplitude
  const isSudden = steps[first]?.isSudden && !isRamped && !actsAtOnce(builder.deck, first)
  if (!amplitude)
    return isSudden ? builder.share('amplitudes', { name: 'At once', type: 'table', points: [[0, 1]] }) : undefined
  const { isTotalTime, isSmooth, formula } = amplitude
  const start = isTotalTime ? 0 : (ends[first - 1] ?? 0)
  const name = start ? `${amplitude.name} in step ${first + 1}` : amplitude.name
  if (formula) {
    const time = isTotalTime || first === ends.length - 1 ? 't' : `min(t, ${ends[first]})`
    return builder.share('amplitudes', {
      name,
      type: 'expression',
      value: formula(start ? `(${time} - ${start})` : time),
    })
  }
  const points = amplitude.points.map(([time, factor]): [number, number] => [start + time, factor])
  const outlastsStep = !isTotalTime && first < ends.length - 1 && points.at(-1)![0] > ends[first]
  return builder.share('amplitudes', {
    name,
    type: 'table',
    points,
    ...(isSmooth && { interpolation: 'smooth' }),
    ...(outlastsStep && { until: ends[first] }),
  })
}

function endsAtOnce({ last, isCutOff, isRemoved, amplitude, effect }: Spell, { deck }: ProjectBuilder): boolean {
  const next = deck.steps[last + 1]
  if (!next || isPrescribed(effect)) return false
  // CalculiX removes a load by making its magnitude zero, and an amplitude on total time still scales that.
  return next.isSudden || !!isCutOff || (deck.dialect === 'calculix' && !!isRemoved && !!amplitude?.isTotalTime)
}

/** Each condition is named after its first line, so that a message about it leads to the deck. */
export function addConditions(builder: ProjectBuilder, steps: string[], isFinite: boolean): void {
  const { deck } = builder
  let time = 0
  const ends = deck.steps.map((step) => (time += durationOf(step)))

  function add(card: Card, groups: Spell[][]): void {
    const [spell] = groups[0]
    const { effect, origin, first, last } = spell
    if (effect.type === 'spin' && isFinite) return deck.notes.error(origin, 'CENTRIF under NLGEOM is not supported')
    if (deck.hasFlatOverlay && ACTS_ON[effect.type] !== 'node')
      return deck.notes.error(origin, 'a load on a plane overlay of axisymmetric user elements is not supported')
    const name = `${card.title}, ${placeOf(origin)}`
    const members = groups[0].map(({ member }) => member)
    const amplitude = amplitudeOf(spell, builder, ends)
    const buckles = deck.steps
      .slice(first, isFinite ? first + 1 : last + 1)
      .some(({ procedure }) => procedure!.type === 'buckling')
    const isDead = effect.type === 'pressure' && deck.dialect === 'calculix' && buckles
    if (isDead)
      deck.notes.warn(
        card.origin,
        'as in CalculiX, this pressure keeps its direction in buckling; one that follows the surface can buckle a shell a quarter earlier',
      )
    builder.add('conditions', {
      name,
      ...conditionFields(
        groups.map(([{ effect }]) => effect),
        builder,
      ),
      on: builder.select(ACTS_ON[effect.type], members, name),
      ...(isDead && { follower: false }),
      ...(amplitude && { amplitude }),
      ...((first > 0 || last < steps.length - 1) && { steps: steps.slice(first, last + 1) }),
      ...(endsAtOnce(spell, builder) && { release: 'sudden' }),
    } as Entry<'conditions'>)
  }

  for (const [card, spells] of groupBy(deck.history.spells, ({ card }) => card)) {
    for (const groups of gatherDirections(gatherMembers(spells))) add(card, groups)
  }
}
