import type { Vector } from '../../math/vector'
import { DeckError, LimitError, unsupported, type Origin } from './notes'

export interface Line extends Origin {
  text: string
  /** How many lines the text holds, if it is a run of lines of numbers. A mesh has too many to keep them apart. */
  count?: number
}

export function* linesOf(run: Line): Generator<Line> {
  const { text, file } = run
  if (!run.count) return yield run
  for (let start = 0, line = run.line; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length
    yield { text: text.slice(start, end).trim(), line, file }
    start = end
  }
}

/** Keywords, options and names mean the same in any case and with any spaces. */
export const canonical = (word: string): string => word.replace(/[\s"]/g, '').toUpperCase()

export const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`

/** The fields of a line, without empty ones at its end. A comma within quotes is part of its field. */
export function splitFields(text: string): string[] {
  const fields = text.includes('"')
    ? text
        .split('"')
        .map((piece, k) => (k % 2 ? piece : piece.replaceAll(',', '\n')))
        .join('')
        .split('\n')
    : text.split(',')
  for (let k = 0; k < fields.length; k++) fields[k] = fields[k].trim()
  while (fields.at(-1) === '') fields.pop()
  return fields
}

/** As Fortran reads it: `1.5E3`, `1.5D3` or `1.5+3`. */
const REAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d+))?$/i

export function parseReal(text: string, origin: Origin): number {
  const [, mantissa, exponent, bareExponent] = REAL.exec(text) ?? []
  const value = Number((exponent ?? bareExponent) ? `${mantissa}e${exponent ?? bareExponent}` : mantissa)
  if (!Number.isFinite(value)) throw new DeckError(origin, `${quoted(text)} is not a number`)
  return value
}

export const isWhole = (text: string): boolean => /^\+?\d+$/.test(text)

export const LARGEST_ID = 2 ** 31 - 1

export function parseWhole(text: string, origin: Origin): number {
  if (isWhole(text) && Number(text) <= LARGEST_ID) return Number(text)
  throw new DeckError(origin, `${quoted(text)} is not a whole number from 0 to ${LARGEST_ID}`)
}

const LONGEST_LINE = 10_000_000

function checkLength(line: Line): void {
  if (line.text.length > LONGEST_LINE) throw new LimitError(line, `this line has more than ${LONGEST_LINE} characters`)
}

/** The fields of a data line. */
export class Row {
  readonly fields: string[]

  constructor(readonly origin: Line) {
    checkLength(origin)
    this.fields = splitFields(origin.text)
  }

  text(index: number): string {
    return this.fields[index] ?? ''
  }

  /** An empty field is the fallback; without one, the field is required. */
  number(index: number, fallback?: number): number {
    return this.text(index) === '' ? this.missing(index, fallback) : parseReal(this.fields[index], this.origin)
  }

  whole(index: number, fallback?: number): number {
    return this.text(index) === '' ? this.missing(index, fallback) : parseWhole(this.fields[index], this.origin)
  }

  vector(index: number): Vector {
    return [this.number(index, 0), this.number(index + 1, 0), this.number(index + 2, 0)]
  }

  /** Refuses fields that would be ignored. */
  atMost(count: number): this {
    if (this.fields.length <= count) return this
    throw new DeckError(this.origin, `this line has ${this.fields.length} fields, and only ${count} are supported`)
  }

  private missing(index: number, fallback?: number): number {
    if (fallback === undefined) throw new DeckError(this.origin, `field ${index + 1} is missing`)
    return fallback
  }
}

/** A keyword line with its data lines. */
export class Card {
  readonly keyword: string
  /** For messages: `*SOLID SECTION`. */
  readonly title: string
  /** By canonical name. The value of a flag is empty. */
  readonly parameters = new Map<string, { title: string; value: string }>()
  /** Its data. */
  readonly runs: Line[] = []

  constructor(readonly origin: Line) {
    checkLength(origin)
    const [head, ...rest] = splitFields(origin.text)
    this.keyword = canonical(head.slice(1))
    this.title = head.toUpperCase().replace(/\s+/g, ' ').slice(0, 60)
    for (const field of rest.filter(Boolean)) {
      const [name, ...value] = field.split('=')
      this.parameters.set(canonical(name), { title: name.trim().toUpperCase(), value: value.join('=').trim() })
    }
  }

  has(name: string): boolean {
    return this.parameters.has(canonical(name))
  }

  optional(name: string): string | undefined {
    return this.has(name) ? this.required(name) : undefined
  }

  required(name: string): string {
    const value = this.parameters.get(canonical(name))?.value
    if (!value) throw new DeckError(this.origin, `${this.title} needs ${name}=`)
    return value
  }

  number(name: string, fallback: number): number {
    return this.has(name) ? parseReal(this.required(name), this.origin) : fallback
  }

  /** One of the supported values; the first if the parameter is absent. */
  choice<const Value extends string>(name: string, values: readonly Value[]): Value {
    const given = this.optional(name) ?? values[0]
    const value = values.find((candidate) => canonical(candidate) === canonical(given))
    if (value === undefined) throw unsupported(this.origin, `${this.title}, ${name}=${given}`)
    return value
  }

  /** A flag, which may also be written `NAME=YES` or `NAME=NO`. */
  switch(name: string): boolean | undefined {
    if (!this.has(name)) return undefined
    return this.parameters.get(canonical(name))!.value === '' || this.choice(name, ['YES', 'NO']) === 'YES'
  }

  get lineCount(): number {
    return this.runs.reduce((sum, { count = 1 }) => sum + count, 0)
  }

  get firstLine(): Line | undefined {
    return this.runs.length ? linesOf(this.runs[0]).next().value : undefined
  }

  *rows(): Generator<Row> {
    for (const run of this.runs) {
      for (const line of linesOf(run)) {
        const row = new Row(line)
        if (row.fields.length) yield row
      }
    }
  }

  /** The data lines of a keyword that takes only a few. */
  fewRows(least: number, most: number, surplus = `a further data line of ${this.title}`): Row[] {
    const rows = [...this.rows()]
    if (rows.length < least) throw new DeckError(this.origin, `${this.title} lacks a data line`)
    if (rows.length > most) throw unsupported(rows[most].origin, surplus)
    return rows
  }
}
