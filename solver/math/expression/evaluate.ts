import { applyOperation } from './functions'
import type { Expression } from './parse'

export type Scope = ReadonlyMap<string, number>

export function namesIn(expression: Expression, names = new Set<string>()): Set<string> {
  if (typeof expression === 'string') names.add(expression)
  else if (typeof expression === 'object') for (const arg of expression.args) namesIn(arg, names)
  return names
}

/** Puts an expression in place of each name. */
export function substituted(expression: Expression, replace: (name: string) => Expression): Expression {
  if (typeof expression !== 'object') return typeof expression === 'string' ? replace(expression) : expression
  return { ...expression, args: expression.args.map((arg) => substituted(arg, replace)) }
}

/** Puts in the values that the scope has, and works out what can be: a number, if no name is left. */
export function simplify(expression: Expression, scope: Scope): Expression {
  if (typeof expression === 'number') return expression
  if (typeof expression === 'string') return scope.get(expression) ?? expression
  const { operation } = expression
  const args = expression.args.map((arg) => simplify(arg, scope))
  return args.every((arg) => typeof arg === 'number') ? applyOperation(operation, args) : { operation, args }
}

/** The value of an expression whose names are all in the scope. */
export function evaluate(expression: Expression, scope: Scope): number {
  const value = simplify(expression, scope)
  if (typeof value !== 'number') throw new Error(`No value for ${[...namesIn(value)].join(', ')}`)
  return value
}
