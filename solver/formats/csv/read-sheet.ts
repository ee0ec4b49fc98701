import { InputError } from '../../problems'
import { at, cellsOf, decimalMark, linesOf, looksNumeric, SEPARATORS, valueOf, type Row } from './cells'

/** A table of any width, whose columns are still to be chosen. */
export interface Sheet {
  /** One for each column; empty where it has none. */
  headings: string[]
  /** The columns that hold numbers. */
  numeric: number[]
  rows: Row[]
  separator: string
}

const isGap = (cell: string = ''): boolean => /^(|nan|n\/?a|#n\/?[abdv]|null|-|–)$/i.test(cell)

function rowsOf(lines: string[], separator: string): Row[] {
  return lines
    .map((text, k) => ({ line: k + 1, cells: cellsOf(text, separator).filter((cell) => cell || separator !== ' ') }))
    .filter(({ cells }) => cells.some(Boolean))
}

/** A unit in brackets that a blank has parted from its name. */
const rejoined = (cells: string[]): string[] =>
  cells
    .join('\n')
    .replace(/\n(?=[([])/g, ' ')
    .split('\n')

/** With a `leastWidth` of 1, a text under one word is a single column. */
export function readSheet(text: string, leastWidth: 1 | 2 = 2): Sheet {
  const lines = linesOf(text)
  const hasNumbers = ({ cells }: Row): boolean => cells.filter(looksNumeric).length > 1
  const [top, ...under] = rowsOf(lines, '\t')
  if (leastWidth === 1 && under.length && !/[\t;, ]/.test(top.cells.join('\t')))
    return {
      headings: top.cells,
      numeric: [0],
      rows: under.map(({ line, cells }) => ({ line, cells: [cells.join('\t')] })),
      separator: '\t',
    }
  const readings = SEPARATORS.map((separator) => ({ separator, all: rowsOf(lines, separator) }))
  const counts = readings.map(({ all }) => all.filter(hasNumbers).length)
  if (Math.max(...counts) === 0) throw InputError.at('', 'there is no row with two numbers')
  // A line of the preamble may hold two numbers in any reading.
  const { separator, all } = readings[counts.findIndex((count) => count > 0.8 * Math.max(...counts))]
  const isHeading = ({ cells }: Row): boolean => cells.filter(Boolean).length > 1 && !cells.some(looksNumeric)
  const middle = all.filter(hasNumbers).at(Math.max(...counts) * 0.4)!
  const below = all.findLastIndex((row) => row.line < middle.line && isHeading(row)) + 1
  const skipped = all
    .slice(0, below)
    .filter(({ cells }) => cells.length === middle.cells.length && cells.every(looksNumeric))
  if (skipped.length > 1)
    throw at(all[below - 1], 'a row of words stands among the numbers; keep one test to a set of columns')
  const first = all.findIndex(
    (row, k) => k >= below && (hasNumbers(row) || (row.cells.length > 1 && row.cells.some(looksNumeric) && below > 0)),
  )
  const rows = all.slice(first)
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0)
  const numeric = Array.from({ length: width }, (_, k) => k).filter((k) =>
    rows.some(({ cells }) => looksNumeric(cells[k] ?? '')),
  )
  // The names and the units may be on two rows.
  const above = all
    .slice(Math.max(0, below - 2), below)
    .filter(isHeading)
    .map(({ cells }) => (separator === ' ' ? rejoined(cells) : cells))
  if (separator === ',' && above.length && above.every(({ length }) => length < width))
    throw at(
      rows[0],
      'there are more numbers than headings; with decimal commas, put semicolons or tabs between the columns',
    )
  const fitting = above.filter(({ length }) => separator !== ' ' || length === width)
  const headings = Array.from({ length: width }, (_, k) =>
    fitting
      .map((cells) => (isGap(cells[k]) ? '' : cells[k]))
      .join(' ')
      .trim(),
  )
  const lost = above.length > 0 && fitting.length === 0 ? above.at(-1)!.join(' ') : ''
  if (/strain|true|cauchy|%/i.test(lost))
    throw at(all[below - 1], 'the headings cannot be matched to the columns; put commas or tabs between them')
  return { headings, numeric, rows, separator }
}

/** The numbers of some columns. Shorter columns may be padded; a row that lacks only some of them is left out, with a note. */
export function numbersOf(
  { rows, separator }: Sheet,
  columns: number[],
  notes: string[],
): { line: number; values: number[] }[] {
  const chosen = rows.map(({ line, cells }) => ({ line, cells: columns.map((column) => cells[column] ?? '') }))
  for (const row of chosen) {
    const wrong = row.cells.find((cell) => !isGap(cell) && !looksNumeric(cell))
    if (wrong !== undefined) throw at(row, `"${wrong}" is not a number`)
  }
  const ragged =
    separator === ' ' && rows[0].cells.length > 2 && rows.find(({ cells }) => cells.length !== rows[0].cells.length)
  if (ragged) throw at(ragged, 'a cell is missing, and blanks do not show which; write NaN in its place')
  const partial = chosen.filter(({ cells }) => cells.some(isGap) && !cells.every(isGap))
  if (partial.length) notes.push(`${partial.length} incomplete rows were left out, from line ${partial[0].line} on`)
  const whole = chosen.filter(({ cells }) => !cells.some(isGap))
  const mark = decimalMark(whole, separator)
  return whole.map((row) => ({ line: row.line, values: row.cells.map((cell) => valueOf(row, cell, mark)) }))
}
