import type { Scope } from '../math/expression/evaluate'
import { resolveNumber } from '../model/numbers'
import { atField } from '../model/report'
import type { Study } from '../model/schema/studies'
import { Refusal } from '../problems'

export type Values = Record<string, number>

const MOST_RUNS = 10_000

/** At the commas outside brackets; or at blanks, as a pasted column has them, if there are only numbers. */
function entriesOf(text: string): string[] {
  const words = text.trim().split(/\s+/)
  if (words.every((word) => /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(word))) return words
  const decimal = /(?<![\w.])\d+,0\d+/.exec(text)?.[0]
  if (decimal) throw new Refusal(`"${decimal}" could be one value or two; write decimals with a point`)
  let depth = 0
  return text
    .replace(/[(),]/g, (sign) =>
      (depth += Number(sign === '(') - Number(sign === ')')) === 0 && sign === ',' ? '\0' : sign,
    )
    .split('\0')
}

function valuesOf(text: string, scope: Scope): number[] {
  return entriesOf(text).flatMap((entry) => {
    const [from, to, count, ...surplus] = entry.split(':')
    if (!from.trim()) throw new Refusal('a value is missing')
    if (to === undefined) return resolveNumber(from, scope)
    if (count === undefined || surplus.length) throw new Refusal(`write the range "${entry.trim()}" as FROM:TO:COUNT`)
    const [first, last] = [resolveNumber(from, scope), resolveNumber(to, scope)]
    const length = resolveNumber(count, scope, { atLeast: 2, atMost: MOST_RUNS, whole: true })
    return Array.from({ length }, (_, k) =>
      Number(((first * (length - 1 - k) + last * k) / (length - 1)).toPrecision(14)),
    )
  })
}

/** The first parameter changes most slowly. */
export function combinationsOf({ vary, combine }: Extract<Study, { type: 'sweep' }>, scope: Scope): Values[] {
  const lists = vary.map(({ parameter, values }, k) =>
    atField(['vary', k], () => {
      if (vary.findIndex((other) => other.parameter === parameter) < k)
        throw new Refusal(`"${parameter}" is varied twice`)
      return atField('values', () => valuesOf(values, scope))
    }),
  )
  const named = (row: number[]): Values => Object.fromEntries(row.map((value, k) => [vary[k].parameter, value]))
  if (combine === 'table') {
    if (lists.some(({ length }) => length !== lists[0].length))
      throw new Refusal(
        `a table needs as many values of each parameter, and these have ${lists.map(({ length }) => length).join(', ')}`,
      )
    return lists[0].map((_, row) => named(lists.map((list) => list[row])))
  }
  const count = lists.reduce((product, { length }) => product * length, 1)
  if (count > MOST_RUNS) throw new Refusal(`makes ${count} runs, and ${MOST_RUNS} are the most`)
  return lists
    .reduce<number[][]>((rows, list) => rows.flatMap((row) => list.map((value) => [...row, value])), [[]])
    .map(named)
}
