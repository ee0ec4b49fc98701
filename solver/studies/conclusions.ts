import type { StudyState } from './state'

const TRENDS = {
  steady: 'does not depend on the mesh',
  oscillates: 'oscillates, so it has no estimate of its limit',
  erratic: 'seems to converge faster than its elements can, so it has no estimate of its limit; add a level',
  diverges: 'has not begun to converge',
}

/** What a study has found, in sentences. */
export function conclusionsOf({ goal, inputs, extrapolations = {} }: StudyState): string[] {
  const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits))
  if (goal)
    return [
      'obstacle' in goal
        ? `No value was found: ${goal.obstacle}`
        : `${inputs[0].name} = ${rounded(goal.value, 7)} gives ${rounded(goal.reached, 7)}`,
    ]
  return Object.entries(extrapolations).map(([name, { trend, limit, order, error }]) =>
    trend === 'converges'
      ? `${name} tends to ${rounded(limit!, 6)} at order ${rounded(order!, 3)}; the finest mesh is off by about ${rounded(error!, 2)}`
      : `${name} ${TRENDS[trend]}`,
  )
}
