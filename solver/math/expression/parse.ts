import { Refusal } from '../../problems'
import { FUNCTIONS } from './functions'

/** A parsed expression: a number, a name, or an operation. Plain data, so it passes between threads. */
export type Expression = number | string | { operation: string; args: Expression[] }

const MAX_LENGTH = 4000
const MAX_DEPTH = 100
const TOKEN = /\s*((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[\p{L}_][\p{L}\p{N}_]*|\*\*|<=|>=|\S)/gu
export const IDENTIFIER = /^[\p{L}_][\p{L}\p{N}_]*$/u
/** Signs that word processors put in place of the plain ones. */
const SYNONYMS = new Map([
  ['**', '^'],
  ['−', '-'],
  ['×', '*'],
  ['·', '*'],
  ['π', 'pi'],
])
const BINARY_LEVELS = [
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/'],
]

/** A mistake of spelling. Its `fault` is for an editor, which shows the text itself. */
export class SyntaxRefusal extends Refusal {
  constructor(
    message: string,
    readonly fault: { from: number; to: number; message: string },
  ) {
    super(message)
  }
}

export function tokensOf(text: string): { text: string; from: number; to: number }[] {
  return [...text.matchAll(TOKEN)].map((match) => {
    const to = match.index + match[0].length
    return { text: SYNONYMS.get(match[1]) ?? match[1], from: to - match[1].length, to }
  })
}

export function parseExpression(text: string): Expression {
  if (text.length > MAX_LENGTH) throw new Refusal(`the expression is longer than ${MAX_LENGTH} characters`)
  const tokens = tokensOf(text)
  if (tokens.length === 0) throw new Refusal('a number or an expression is needed')
  let position = 0
  let depth = 0

  function fail(expected: string): never {
    const token = tokens.at(position)
    const found = token ? `found "${token.text}" at character ${token.from + 1}` : 'it ends there'
    const hint = token?.text === ',' ? '; write decimals with a point' : ''
    const { from, to } = token ?? tokens.at(-1)!
    const message = `expected ${expected}${token ? `, but found "${token.text}"` : ' after this'}${hint}`
    throw new SyntaxRefusal(`cannot read "${text}": expected ${expected}, but ${found}${hint}`, { from, to, message })
  }

  function accept(...choices: string[]): string | undefined {
    return choices.includes(tokens.at(position)?.text ?? '') ? tokens[position++].text : undefined
  }

  function binary(level: number): Expression {
    if (level === BINARY_LEVELS.length) return signed()
    let left = binary(level + 1)
    for (let operation; (operation = accept(...BINARY_LEVELS[level]));) {
      left = { operation, args: [left, binary(level + 1)] }
    }
    return left
  }

  function signed(): Expression {
    if (++depth > MAX_DEPTH) throw new Refusal(`the expression is nested more than ${MAX_DEPTH} deep`)
    const sign = accept('-', '+')
    const value = sign ? signed() : power()
    depth--
    return sign === '-' ? { operation: 'negate', args: [value] } : value
  }

  function power(): Expression {
    const base = primary()
    return accept('^') ? { operation: 'pow', args: [base, signed()] } : base
  }

  function primary(): Expression {
    if (accept('(')) {
      const inner = binary(0)
      return accept(')') ? inner : fail('")"')
    }
    const token = tokens.at(position)?.text ?? ''
    if (/^\.?\d/.test(token)) return Number(tokens[position++].text)
    if (!IDENTIFIER.test(token)) fail('a number or a name')
    position++
    if (accept('(')) return call(token)
    return token === 'pi' ? Math.PI : token
  }

  function call(name: string): Expression {
    const { from, to } = tokens[position - 2]
    const refusal = (message: string): Refusal => new SyntaxRefusal(`${message} in "${text}"`, { from, to, message })
    const arity = name === 'if' ? 3 : FUNCTIONS.get(name)?.arity
    if (arity === undefined) throw refusal(`unknown function "${name}"`)
    const args = [binary(0)]
    while (accept(',')) args.push(binary(0))
    if (!accept(')')) fail('")"')
    if (args.length !== arity) throw refusal(`${name} takes ${arity} argument${arity > 1 ? 's' : ''}`)
    return { operation: name, args }
  }

  const expression = binary(0)
  return position < tokens.length ? fail('an operator') : expression
}
