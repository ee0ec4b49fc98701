import { evaluate, namesIn } from '../../math/expression/evaluate'
import { parseExpression, type Expression } from '../../math/expression/parse'
import { Refusal } from '../../problems'
import { quoted, type Line } from './card'
import { DeckError } from './notes'

/** A factor of one that marks a number as written with a point or an exponent. */
const REAL = '__real'
const NUMBER = /(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi
const KEEPS_WHOLE = ['+', '-', '*', '/', 'negate', 'pow', 'abs']

/** The values of `*PARAMETER`, whose lines are assignments in Python's syntax. */
export class DeckParameters {
  private readonly texts = new Map<string, string>()
  private readonly numbers = new Map([[REAL, 1]])
  private readonly whole = new Set<string>()

  define(line: Line): void {
    if (line.text.startsWith('#')) return
    const [, name, value] = /^([a-z_]\w*)\s*=(.+)$/i.exec(line.text) ?? []
    if (!name) throw new DeckError(line, 'write a parameter as name = value')
    const [, , text] = /^\s*(['"])(.*?)\1\s*(#.*)?$/.exec(value) ?? []
    try {
      if (text !== undefined) this.numbers.delete(name)
      this.texts.set(name, text ?? String(this.assign(name, value.split('#')[0])))
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      throw new DeckError(line, `parameter ${name}: ${error.message}`)
    }
  }

  substitute(line: Line): void {
    line.text = line.text.replace(/<\s*(\w+)\s*>/g, (_, name: string) => {
      if (!this.texts.has(name)) throw new DeckError(line, `there is no parameter ${quoted(name)}`)
      return this.texts.get(name)!
    })
  }

  private assign(name: string, formula: string): number {
    if (formula.includes('^')) throw new Refusal('write a power as **')
    // First as written, so that a message quotes the user's own text.
    const unknown = [...namesIn(parseExpression(formula))].find((used) => !this.numbers.has(used))
    if (unknown) throw new Refusal(`${quoted(unknown)} is not a number defined above`)
    const marked = parseExpression(formula.replace(NUMBER, (text) => (/\D/.test(text) ? `(${text}*${REAL})` : text)))
    const value = evaluate(marked, this.numbers)
    if (!Number.isFinite(value)) throw new Refusal('its value is not a finite number')
    if (this.isWhole(marked)) this.whole.add(name)
    else this.whole.delete(name)
    this.numbers.set(name, value)
    return value
  }

  /** Whether Python takes the expression for an integer. Its versions differ on the quotient of two. */
  private isWhole(expression: Expression): boolean {
    if (typeof expression === 'number') return Number.isInteger(expression)
    if (typeof expression === 'string') return this.whole.has(expression)
    const { operation, args } = expression
    if (args.map((arg) => this.isWhole(arg)).includes(false) || !KEEPS_WHOLE.includes(operation)) return false
    const isExact = Number.isInteger(evaluate(expression, this.numbers))
    if (operation === '/' && !isExact)
      throw new Refusal('Python 2 rounds a quotient of whole numbers down and Python 3 does not; write 1.0/2 for 1/2')
    return isExact
  }
}
