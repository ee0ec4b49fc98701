import { InputError } from '../../problems'
import {
  at,
  cellsOf,
  decimalMark,
  factorOf,
  linesOf,
  looksNumeric,
  SEPARATORS,
  valueOf,
  type Column,
  type Row,
} from './cells'

export interface Table {
  rows: number[][]
  /** What was done to the numbers, or could not be. */
  notes: string[]
}

const isData = ({ cells }: Row): boolean => cells.length > 1 && cells.every(looksNumeric)

const keywordOf = ({ title }: Column): string => title.toLowerCase().split(' ').at(-1)!

/** Of a wider table, the columns that its headings name. Nothing if a name is missing or in doubt. */
function namedColumns(rows: Row[], columns: Column[]): Row[] | undefined {
  for (const [index, { cells }] of rows.entries()) {
    if (cells.length <= columns.length || cells.some(looksNumeric)) continue
    const matches = columns.map((column) =>
      [...cells.keys()].filter((k) => cells[k].toLowerCase().includes(keywordOf(column))),
    )
    const places = matches.flat()
    if (matches.some(({ length }) => length !== 1) || new Set(places).size < places.length) continue
    const below = rows.slice(index)
    // Without further columns below, this is a title; and a cell beyond the headings may be half of a decimal.
    const isWider = below.slice(1).some((row) => row.cells.some((cell, k) => cell && !places.includes(k)))
    if (!isWider || cells.filter(Boolean).length === columns.length) return undefined
    if (below.some((row) => row.cells.slice(cells.length).some(Boolean))) return undefined
    return below.map(({ line, cells }) => ({ line, cells: places.map((place) => cells[place] ?? '') }))
  }
  return undefined
}

/** The rows that are not empty, without the columns that are. */
function rowsOf(all: Row[], separator: string): Row[] {
  const rows = all.filter(({ cells }) => cells.some(Boolean))
  const isUsed: boolean[] = []
  for (const { cells } of rows) {
    if (cells.every((cell) => !cell || looksNumeric(cell))) cells.forEach((cell, k) => (isUsed[k] ||= cell !== ''))
  }
  return rows.map(({ line, cells }) => ({
    line,
    cells: cells.filter((cell, k) => cell || (separator !== ' ' && isUsed[k])),
  }))
}

/** For each column that is wanted, its place in the file. Headings that name every column may reorder them. */
function placesOf(headings: string[], columns: Column[]): number[] {
  const keywords = columns.map(keywordOf)
  const named = keywords.map((word) => headings.findIndex((heading) => heading.toLowerCase().includes(word)))
  return named.includes(-1) || new Set(named).size < named.length ? [...columns.keys()] : named
}

/** Reads numbers as spreadsheets save and copy them. What could be read in two ways is refused, with the reason. */
export function readTable(text: string, columns: Column[]): Table {
  const lines = linesOf(text)
  const readings = SEPARATORS.map((separator) => {
    const all = lines.map((text, k) => ({ line: k + 1, cells: cellsOf(text, separator) }))
    const named = separator === ' ' ? undefined : namedColumns(all, columns)
    const rows = rowsOf(named ?? all, separator)
    return { separator, rows, chosen: named?.[0].cells, count: rows.filter(isData).length }
  })
  const { separator, rows, chosen, count } = readings.reduce((best, other) => (other.count > best.count ? other : best))
  const titles = columns.map(({ title }) => title).join(', ')
  if (count === 0)
    throw InputError.at('', `there is no row of ${columns.length} numbers and nothing else; the columns are ${titles}`)

  const first = rows.findIndex(
    ({ cells }, k) =>
      cells.length > 1 && cells.some(looksNumeric) && (!isTitle(cells, separator) || isSpoilt(rows, k, separator)),
  )
  const data = rows.slice(first)
  for (const row of data) {
    const wrong = row.cells.find((cell) => !looksNumeric(cell))
    if (wrong !== undefined) throw at(row, wrong ? `"${wrong}" is not a number` : 'a cell is empty')
    if (row.cells.length === columns.length) continue
    const hint = separator === ',' ? '; with decimal commas, put semicolons or tabs between the columns' : ''
    throw at(row, `there are ${row.cells.length} numbers, and the table has ${columns.length} (${titles})${hint}`)
  }

  // The names and the units may be on two rows.
  const above = rows.slice(Math.max(0, first - 2), first).filter(({ cells }) => cells.length === columns.length)
  const headings = columns.map((_, k) => above.map(({ cells }) => cells[k]).join(' '))
  const places = placesOf(headings, columns)
  const notes = places.some((place, k) => place !== k) ? ['The columns were put in order by their headings'] : []
  if (chosen) notes.push(`Only the columns ${chosen.map((heading) => `"${heading}"`).join(' and ')} were read`)
  const skipped = above.findLast(({ cells }) => cells.slice(1).every(looksNumeric))
  if (skipped) notes.push(`Line ${skipped.line} begins with a word, and was taken for a title`)
  if (first > 0 && above.length === 0 && /[([%]/.test(lines[rows[first - 1].line - 1]))
    notes.push('The heading could not be matched to the columns, so no unit was converted')
  const factors = places.map((place, k) => factorOf(headings[place], columns[k], notes))
  const mark = decimalMark(data, separator)
  const converted = (row: Row, place: number, k: number): number => {
    const value = valueOf(row, row.cells[place], mark)
    return factors[k] === 1 || row.cells[place].endsWith('%') ? value : Number((value * factors[k]).toPrecision(15))
  }
  return { rows: data.map((row) => places.map((place, k) => converted(row, place, k))), notes }
}

/** A row above the numbers that begins with a word, such as `Specimen 3`. */
function isTitle(cells: string[], separator: string): boolean {
  return /^\p{L}{2}/u.test(cells[0]) || (separator === ' ' && cells.some((cell) => /\p{L}{3}/u.test(cell)))
}

/** Whether a row that looks like a title is rather the first of the numbers, with a bad first cell. */
function isSpoilt(rows: Row[], k: number, separator: string): boolean {
  const [{ cells }, next] = [rows[k], rows[k + 1]]
  if (!next || !isData(next) || next.cells.length !== cells.length || !cells.slice(1).every(looksNumeric)) return false
  const before = rows[k - 1]?.cells ?? []
  const isHeaded = separator !== ' ' && before.length === cells.length && !before.some(looksNumeric)
  return isHeaded || /^(nan|inf|infinity|null|na)$/i.test(cells[0])
}
