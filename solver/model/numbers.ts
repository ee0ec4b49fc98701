import { namesIn, simplify, type Scope } from '../math/expression/evaluate'
import { parseExpression, type Expression } from '../math/expression/parse'
import type { Bounds } from '../materials/material'
import { brief, Refusal } from '../problems'

/** The names that conditions may use beside the parameters: reference position and total time. */
export const POSITION_AND_TIME = ['x', 'y', 'z', 't'] as const

/** Parses a number or expression and puts in the parameters. Only the `free` names may remain. */
export function resolveExpression(value: number | string, scope: Scope, free: readonly string[] = []): Expression {
  const expression = typeof value === 'number' ? value : simplify(parseExpression(value), scope)
  const unknown = [...namesIn(expression)].find((name) => !free.includes(name))
  if (unknown !== undefined) {
    const known = [...scope.keys(), ...free]
    const hint = known.length ? `the names known here are ${known.join(', ')}` : 'no parameters are defined'
    throw new Refusal(`unknown name "${unknown}" in "${value}"; ${hint}`)
  }
  if (typeof expression === 'number' && !Number.isFinite(expression))
    throw new Refusal(`"${value}" is not a finite number`)
  return expression
}

export function resolveNumber(value: number | string, scope: Scope, bounds: Bounds = {}): number {
  const number = resolveExpression(value, scope) as number
  const { above, atLeast, below, atMost, whole } = bounds
  const refuse = (rule: string): never => {
    throw new Refusal(`must be ${rule}, but ${typeof value === 'string' ? `"${value}" ` : ''}is ${number}`)
  }
  if (above !== undefined && number <= above) refuse(`greater than ${brief(above)}`)
  if (atLeast !== undefined && number < atLeast) refuse(`at least ${brief(atLeast)}`)
  if (below !== undefined && number >= below) refuse(`less than ${brief(below)}`)
  if (atMost !== undefined && number > atMost) refuse(`at most ${brief(atMost)}`)
  // 0.3 / 0.1 is meant to be 3.
  if (whole && Math.abs(number - Math.round(number)) > 1e-9) refuse('a whole number')
  return whole ? Math.round(number) : number
}
