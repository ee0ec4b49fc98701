// The names that a user's energy may use. The window's editor checks with this too.
import { parseExpression, SyntaxRefusal, tokensOf, IDENTIFIER } from '../../math/expression/parse'
import { Refusal } from '../../problems'

export const MOST_FAMILIES = 9

export interface NameGroup {
  title: string
  names: string[]
}

const withBars = (names: string[]): string[] => [...names, ...names.map((name) => name.replace(/(_|$)/, 'bar$1'))]

const STRETCHES = withBars(['lambda1', 'lambda2', 'lambda3'])
const STRAINS = ['E11', 'E22', 'E33', 'E12', 'E23', 'E13']

function fibreNames(families: number): string[] {
  const numbers = Array.from({ length: families }, (_, k) => k + 1)
  const pairs = numbers.flatMap((a) => numbers.slice(a).map((b) => `I8_${a}${b}`))
  return withBars([...numbers.map((a) => `I4_${a}`), ...numbers.map((a) => `I5_${a}`), ...pairs])
}

/** Other spellings: the textbook's numbers for the first two families, and the Greek letter. */
const SYNONYMS = new Map([
  ...Object.entries({ I4: 'I4_1', I5: 'I5_1', I6: 'I4_2', I7: 'I5_2', I8: 'I8_12' }).flatMap(([short, full]) =>
    withBars([short]).map((name, k): [string, string] => [name, withBars([full])[k]]),
  ),
  ...STRETCHES.map((name): [string, string] => [name.replace('lambda', 'λ'), name]),
])

export const canonical = (name: string): string => SYNONYMS.get(name) ?? name
export const isStretch = (name: string): boolean => STRETCHES.includes(name)
export const isStrain = (name: string): boolean => STRAINS.includes(name)
export const isOfFibres = (name: string): boolean => /^I[458](bar)?_/.test(name)

export function variableGroups(families: number): NameGroup[] {
  return [
    { title: 'Invariants', names: ['I1', 'I2', 'I3', 'J', 'I1bar', 'I2bar'] },
    { title: 'Stretches', names: STRETCHES },
    { title: 'Green strain', names: STRAINS },
    { title: 'Fibres', names: fibreNames(Math.min(families, MOST_FAMILIES)) },
  ]
}

const variables = (families: number): Set<string> => new Set(variableGroups(families).flatMap(({ names }) => names))
const RESERVED = variables(MOST_FAMILIES).add('pi')

export const isReserved = (name: string): boolean => RESERVED.has(canonical(name))

/** A mistake in the characters from `from` up to `to`. */
export interface Fault {
  from: number
  to: number
  message: string
  /** A name that a new constant would make good. */
  missing?: string
}

function nameFault(name: string, known: string[]): Pick<Fault, 'message' | 'missing'> {
  if (isReserved(name)) {
    const family = canonical(name).at(-1)
    return { message: `"${name}" needs ${family === '1' ? 'a fibre family' : `${family} fibre families`}` }
  }
  const plain = (text: string): string => text.toLowerCase().replace('_', '')
  const like = known.find((other) => plain(other) === plain(name))
  return { message: `unknown name "${name}"${like ? `; did you mean ${like}?` : ''}`, missing: name }
}

/** What is wrong with the spelling of an energy. */
export function faultsOf(text: string, constants: readonly string[], families: number): Fault[] {
  const known = new Set([...variables(families), ...constants, 'pi'])
  const tokens = tokensOf(text)
  const faults = tokens.flatMap(({ text: name, from, to }, k): Fault[] =>
    IDENTIFIER.test(name) && tokens[k + 1]?.text !== '(' && !known.has(canonical(name))
      ? [{ from, to, ...nameFault(name, [...known]) }]
      : [],
  )
  try {
    parseExpression(text)
    return faults
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const fault = error instanceof SyntaxRefusal ? error.fault : { from: 0, to: text.length, message: error.message }
    return [fault, ...faults]
  }
}
