import type { Study } from '../model/schema/studies'
import { brief } from '../problems'

/** The value of the parameter that meets the target, or why none was found. */
export type Goal = { value: number; reached: number } | { obstacle: string }

interface Trial {
  at: number
  /** NaN if the run has failed. */
  miss: number
}

const MOST_TRIALS = 30
const MOST_RETREATS = 10

/** False position, with Anderson and Björck's weight on an end that stays. From a failed end it retreats by halves. */
export async function seekGoal(
  { from, to, target, tolerance, probe, parameter }: Extract<Study, { type: 'goal' }>,
  probeAt: (value: number) => Promise<number>,
): Promise<Goal> {
  const trial = async (at: number): Promise<Trial> => ({ at, miss: (await probeAt(at)) - target })
  let [kept, last] = [await trial(from), await trial(to)]
  if (Number.isNaN(kept.miss)) [kept, last] = [last, kept]
  if (Number.isNaN(kept.miss)) return { obstacle: 'the runs at both ends of the range have failed' }
  const allowed = tolerance * (Math.abs(target) || Math.max(Math.abs(kept.miss), Math.abs(last.miss) || 0))
  const found = (): Trial | undefined => [kept, last].find(({ miss }) => Math.abs(miss) <= allowed)
  const describe = ({ at, miss }: Trial): string => `${brief(target + miss)} at ${parameter} = ${brief(at)}`

  for (let retreat = 0; Number.isNaN(last.miss) && !found(); retreat++) {
    if (retreat === MOST_RETREATS)
      return { obstacle: `${probe} reaches ${describe(kept)}, and the runs beyond that fail` }
    const middle = await trial((kept.at + last.at) / 2)
    if (middle.miss * kept.miss > 0) kept = middle
    else last = middle
  }
  if (!found() && kept.miss * last.miss > 0)
    return { obstacle: `the target is not between ${describe(kept)} and ${describe(last)}` }

  let weight = 1
  for (let count = 0; !found(); count++) {
    if (count === MOST_TRIALS)
      return { obstacle: `${probe} jumps past the target, from ${describe(kept)} to ${describe(last)}` }
    const next = await trial(last.at + ((kept.at - last.at) * last.miss) / (last.miss - weight * kept.miss))
    if (Number.isNaN(next.miss)) return { obstacle: `the run at ${parameter} = ${brief(next.at)} has failed` }
    const shrink = 1 - next.miss / last.miss
    if (next.miss * last.miss < 0) [kept, weight] = [last, 1]
    else weight *= shrink > 0 ? Math.max(shrink, 0.1) : 0.5
    last = next
  }
  return { value: found()!.at, reached: target + found()!.miss }
}
