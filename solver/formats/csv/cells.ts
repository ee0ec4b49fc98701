// The pieces of a table as spreadsheets save and copy it.
import { InputError } from '../../problems'
import { parseNumber } from '../text'
import { factorBetween, unitIn } from './units'

export interface Column {
  title: string
  /** The unit that the numbers are wanted in; empty if there is none, or it is not known. */
  unit: string
}

export interface Row {
  line: number
  cells: string[]
}

const MAX_TABLE_ROWS = 100_000
const LONGEST_LINE = 2000
/** A tab or a semicolon between numbers is a separator for certain; a blank or a comma may be part of a number. */
export const SEPARATORS = ['\t', ';', ' ', ',']
/** But not a spreadsheet's error, such as `#DIV/0!` or `#N/A`, at the start of a row of numbers. */
const COMMENT = /^#(?!([\p{Lu}/0¡¿]+[!?]|N\/?[ABDV]|#+)[\t;, ]+[-+.#\d])/u

export const at = ({ line }: Row, message: string): InputError => InputError.at(`line ${line}`, message)
export const looksNumeric = (cell: string): boolean => /^[+-]?[.,]?\d([\d.,' ]*\d)?\.?([ed][+-]?\d+)? ?%?$/i.test(cell)

export function linesOf(text: string): string[] {
  const lines = text
    .replaceAll('−', '-')
    // The full-width signs of East Asian keyboards.
    .replace(/[\uff01-\uff5e]/g, (sign) => sign.normalize('NFKC'))
    .replace(/[\u00a0\u202f\ufeff]/g, ' ')
    .split(/\r\n?|\n/)
  if (lines.length > MAX_TABLE_ROWS || lines.some(({ length }) => length > LONGEST_LINE))
    throw InputError.at('', `a table has at most ${MAX_TABLE_ROWS} rows of ${LONGEST_LINE} characters`)
  return lines.map((line) => (COMMENT.test(line.trimStart()) ? '' : line))
}

export function cellsOf(line: string, separator: string): string[] {
  const cells = ['']
  let isQuoted = false
  for (const sign of separator === ' ' ? line.replaceAll('\t', ' ') : line) {
    if (sign === '"') isQuoted = !isQuoted
    else if (sign === separator && !isQuoted) cells.push('')
    else cells[cells.length - 1] += sign
  }
  return cells.map((cell) => cell.trim())
}

/** The decimal mark that the numbers prove. `1,234` alone proves none. */
export function decimalMark(rows: Row[], separator: string): string {
  const find = (test: (cell: string) => boolean): [Row, string] | undefined => {
    const row = rows.find(({ cells }) => cells.some(test))
    return row && [row, row.cells.find(test)!]
  }
  const proves = (mark: string, other: string) => {
    const grouped = new RegExp(`^[+-]?[1-9]\\d{0,2}([${mark}]\\d{3})+([${other}]\\d*)?$`)
    return (cell: string): boolean => cell.includes(mark) && !grouped.test(cell)
  }
  const [comma, point] = [find(proves(',', '.')), find(proves('.', ','))]
  if (comma && point) throw at(comma[0], `"${comma[1]}" has a decimal comma, but "${point[1]}" a decimal point`)
  if (comma || point) return comma ? ',' : '.'
  const doubtful = find((cell) => cell.includes(',') || (separator === ';' && cell.includes('.')))
  if (!doubtful) return '.'
  throw at(
    doubtful[0],
    `"${doubtful[1]}" may be a decimal or have a thousands mark; add a decimal place or drop the mark`,
  )
}

export function valueOf(row: Row, cell: string, mark: string): number {
  const plain = cell.replace(/ ?%$/, '').replace(mark === ',' ? /[.' ](?=\d{3}\b)/g : /[,' ](?=\d{3}\b)/g, '')
  const value = parseNumber(plain.replace(',', '.'))
  if (!Number.isFinite(value)) throw at(row, `"${cell}" is not a number`)
  return cell.endsWith('%') ? value / 100 : value
}

export function factorOf(heading: string, { title, unit }: Column, notes: string[]): number {
  const given = unitIn(heading)
  if (given === undefined || given === unit) return 1
  const factor = factorBetween(given, unit)
  if (!factor) notes.push(`${title} is in ${given}, which was not converted${unit && ` to ${unit}`}`)
  else if (factor !== 1) notes.push(`${title} was converted from ${given}${unit && ` to ${unit}`}`)
  return factor ?? 1
}
