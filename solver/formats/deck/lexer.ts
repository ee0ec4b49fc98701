import { Card, canonical, splitFields, type Line } from './card'
import { DeckError, type Notes, type Origin } from './notes'
import { DeckParameters } from './parameters'

export interface IncludedFile {
  /** The same for every way of naming the file. */
  path: string
  text: string
}

/** Reads the file that a deck names, or throws a `DeckError`. `from` is the path of the included file that names it. */
export type ReadInclude = (name: string, origin: Origin, from?: string) => IncludedFile

const MAX_INCLUDE_DEPTH = 20
const MAX_INCLUDES = 10_000
const MAX_LINES = 20_000_000
const FLAG =
  /^(GENERATE|INTERNAL|UNSORTED|NLGEOM|DIRECT|PERTURBATION|NEOHOOKE|MOONEY-RIVLIN|(REDUCED)?POLYNOMIAL|HOLZAPFEL|YEOH|OGDEN|ARRUDA-BOYCE|RIKS)$/

/** Whether the data lines of a card may be in a file of their own. */
export const takesInput = ({ keyword }: Card): boolean => ['NODE', 'ELEMENT', 'AMPLITUDE', 'EQUATION'].includes(keyword)

/** People also end a keyword line with a comma when data follow, so the next line has to look like parameters. */
const continuesKeyword = (text: string): boolean =>
  !text.startsWith('*') && (text.includes('=') || splitFields(text).every((field) => FLAG.test(canonical(field))))

/** The start of a line of numbers. */
const NUMBERS = /[ \t]*\d/y

/** The lines that say something, with each continued keyword line made one, and lines of numbers in runs. */
function logicalLines(source: string, file?: string): Line[] {
  const lines: Line[] = []
  const endOf = (start: number): number => source.indexOf('\n', start) + 1 || source.length
  let [isOpen, nextParameter] = [false, -1]
  for (let start = 0, line = 1; start < source.length; line++) {
    if (nextParameter < start) nextParameter = (source.indexOf('<', start) + 1 || Infinity) - 1
    let [end, count] = [start, 0]
    while (!isOpen && ((NUMBERS.lastIndex = end), NUMBERS.test(source))) {
      const next = endOf(end)
      if (next > nextParameter) break
      end = next
      count++
    }
    if (!count) end = endOf(start)
    const text = source.slice(start, end).trim()
    start = end
    if (text === '' || text.startsWith('**')) continue
    if (isOpen && continuesKeyword(text)) lines.at(-1)!.text += text
    else if (lines.push(count > 1 ? { text, line, file, count } : { text, line, file }) > MAX_LINES) break
    if (count) line += count - 1
    isOpen = text.endsWith(',') && (isOpen ? continuesKeyword(text) || text[0] === '*' : text[0] === '*')
  }
  return lines
}

/** The cards of a deck, with included files and the values of parameters put in. */
export function lex(source: string, notes: Notes, readInclude: ReadInclude): Card[] {
  const lines: Line[] = []
  let [includes, lineCount] = [0, 0]

  function gather(text: string, chain: string[], file?: string): void {
    for (const line of logicalLines(text, file)) {
      if ((lineCount += line.count ?? 1) > MAX_LINES)
        throw new DeckError(line, `the deck has more than ${MAX_LINES} lines`)
      const card = line.text[0] === '*' ? new Card(line) : undefined
      if (card?.keyword !== 'INCLUDE') lines.push(line)
      if (card?.keyword !== 'INCLUDE' && !(card?.has('INPUT') && takesInput(card))) continue
      if (chain.length >= MAX_INCLUDE_DEPTH || ++includes > MAX_INCLUDES)
        throw new DeckError(line, `a deck may include ${MAX_INCLUDES} files, ${MAX_INCLUDE_DEPTH} deep`)
      const name = card.required('INPUT')
      const included = notes.attempt(() => readInclude(name, line, chain.at(-1)))
      if (!included) continue
      if (chain.includes(included.path)) throw new DeckError(line, `${name} includes itself`)
      gather(included.text, [...chain, included.path], name)
    }
  }
  gather(source, [])

  // A parameter has its last value everywhere, even above its definition.
  const parameters = new DeckParameters()
  let keyword = ''
  const rest = lines.filter((line) => {
    if (line.text[0] === '*') keyword = new Card(line).keyword
    else if (keyword === 'PARAMETER') notes.attempt(() => parameters.define(line))
    return keyword !== 'PARAMETER'
  })

  const cards: Card[] = []
  for (const line of rest) {
    const isKeyword = line.text[0] === '*'
    if (
      !line.count &&
      line.text.includes('<') &&
      (isKeyword || (cards.length > 0 && cards.at(-1)!.keyword !== 'HEADING'))
    )
      notes.attempt(() => parameters.substitute(line))
    if (isKeyword) cards.push(new Card(line))
    else if (cards.length) cards.at(-1)!.runs.push(line)
    else notes.warn(line, 'text above the first keyword is skipped')
  }
  return cards
}
