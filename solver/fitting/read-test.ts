import { factorOf, unitIn } from '../formats/csv/cells'
import { numbersOf, type Sheet } from '../formats/csv/read-sheet'
import { largestMagnitude } from '../math/vector'
import { InputError } from '../problems'
import {
  ROLES,
  STRAIN_MEASURES,
  STRESS_MEASURES,
  TEST_KINDS,
  type Role,
  type StrainMeasure,
  type StressMeasure,
  type TestData,
  type TestKind,
} from './kinds'

/** Whatever is left out is taken from the headings, or else is stretch and nominal stress in the usual order. */
export interface TestLayout {
  /** From 0, for each role of the kind of test. */
  columns?: number[]
  strain?: StrainMeasure
  stress?: StressMeasure
  /** Of a relaxation test without a column for it: the stretch or strain that is held. */
  hold?: number
  /** To convert stresses to, where a heading names theirs. */
  unit?: string
}

export interface ReadTest extends Required<Omit<TestLayout, 'hold'>> {
  data: TestData
  notes: string[]
}

const STRAIN_WORDS = /strain|dehnung|déformation|elongation|\beps|ε/i
const STRETCH_WORDS = /stretch|lambda|λ|ratio/i
const NAMES = {
  time: (heading: string) => /time|zeit|temps|^t\b/i.test(heading),
  strain: (heading: string) => (STRAIN_WORDS.test(heading) || STRETCH_WORDS.test(heading)) && !/rate/i.test(heading),
  stress: (heading: string) => /stress|spannung|contrainte|sigma|σ|Pa\b|psi/i.test(heading),
}
const familyOf = (role: Role): keyof typeof NAMES => role.replace('2', '') as keyof typeof NAMES

export const rolesOf = (kind: TestKind, hold?: number): Role[] =>
  TEST_KINDS[kind].roles.filter((role) => role !== 'strain' || kind !== 'relaxation' || hold === undefined)

/** Nothing if the sheet leaves doubt. */
export function columnsOf({ headings, numeric }: Sheet, roles: Role[]): number[] | undefined {
  const named = roles.map((role) => {
    const family = familyOf(role)
    const matches = numeric.filter((column) => NAMES[family](headings[column]))
    return matches.length === roles.filter((other) => familyOf(other) === family).length
      ? matches[+role.endsWith('2')]
      : undefined
  })
  const unnamed = numeric.filter((column) => !named.includes(column))
  if (named.includes(undefined) && numeric.length !== roles.length) return undefined
  const columns = named.map((column) => column ?? unnamed.shift()!)
  return new Set(columns).size === roles.length ? columns : undefined
}

function strainMeasureIn(heading: string): StrainMeasure {
  if (/green|lagrang/i.test(heading)) return 'green'
  if (/true|log|hencky|wahre/i.test(heading)) return 'true'
  return STRAIN_WORDS.test(heading) && !STRETCH_WORDS.test(heading) ? 'engineering' : 'stretch'
}

function stressMeasureIn(heading: string): StressMeasure {
  if (/(second|2nd).?p|pk.?2|2.?pk/i.test(heading)) return 'second'
  return /true|cauchy|wahre/i.test(heading) ? 'true' : 'nominal'
}

const STRETCH_OF: Record<StrainMeasure, (value: number) => number> = {
  stretch: (stretch) => stretch,
  engineering: (strain) => 1 + strain,
  true: Math.exp,
  green: (strain) => Math.sqrt(1 + 2 * strain),
}
/** At constant volume, the nominal stress is the given one times this power of the stretch. */
const POWERS: Record<StressMeasure, number> = { nominal: 0, true: -1, second: 1 }

function chosenColumns(sheet: Sheet, kind: TestKind, roles: Role[], given?: number[]): number[] {
  const columns = given ?? columnsOf(sheet, roles)
  const wanted = roles.map((role) => ROLES[role].toLowerCase()).join(', ')
  const present = sheet.numeric.map((column) => `${column + 1} ${sheet.headings[column]}`.trim()).join(', ')
  const hint = kind === 'relaxation' && roles.length > 2 ? ', or give the stretch that is held' : ''
  if (columns?.length !== roles.length)
    throw InputError.at('', `choose the columns for ${wanted}${hint}; those with numbers are ${present}`)
  const absent = columns.find((column) => !sheet.numeric.includes(column))
  if (absent !== undefined) throw InputError.at('', `column ${absent + 1} has no numbers; these have: ${present}`)
  if (new Set(columns).size < columns.length) throw InputError.at('', 'one column is chosen twice')
  return columns
}

export function readTest(sheet: Sheet, kind: TestKind, layout: TestLayout = {}): ReadTest {
  const roles = rolesOf(kind, layout.hold)
  const columns = chosenColumns(sheet, kind, roles, layout.columns)
  const headingOf = (role: Role): string => sheet.headings[columns[roles.indexOf(role)]] ?? ''
  const { strain = strainMeasureIn(headingOf('strain')), stress = stressMeasureIn(headingOf('stress')) } = layout
  const unit = layout.unit || (unitIn(headingOf('stress')) ?? '')
  const notes: string[] = []
  if (!layout.strain && strain !== 'stretch')
    notes.push(`"${headingOf('strain')}" was read as: ${STRAIN_MEASURES[strain]}`)
  if (!layout.stress && stress !== 'nominal')
    notes.push(`"${headingOf('stress')}" was read as: ${STRESS_MEASURES[stress]}`)
  if (/force|load|kraft|\(k?N\)|\[k?N\]/i.test(headingOf('stress')) && !NAMES.stress(headingOf('stress')))
    throw InputError.at('', `"${headingOf('stress')}" is a force; divide it by the specimen's cross-section first`)

  const rows = numbersOf(sheet, columns, notes)
  if (rows.length < 2) throw InputError.at('', 'these columns have fewer than two rows of numbers')
  const valuesOf = (role: Role): number[] => {
    const k = roles.indexOf(role)
    if (k < 0) return rows.map(() => layout.hold!)
    const wanted = { title: ROLES[role], unit: { time: 's', strain: '', stress: unit }[familyOf(role)] }
    const isPercent = sheet.rows.some(({ cells }) => cells[columns[k]]?.endsWith('%'))
    const factor = isPercent ? 1 : factorOf(headingOf(role), wanted, notes)
    return rows.map(({ values }) => factor * values[k])
  }
  const refuse = (row: number, cause: string): never => {
    throw InputError.at(`line ${rows[row].line}`, cause)
  }
  function along(strainRole: Role, stressRole: Role): [number[], number[]] {
    const stretches = valuesOf(strainRole).map(STRETCH_OF[strain])
    const bad = stretches.findIndex((value) => !(value > 0 && value < 1000))
    if (bad >= 0)
      refuse(
        bad,
        `as ${STRAIN_MEASURES[strain].toLowerCase()}, this is no stretch between 0 and 1000; choose another measure of strain`,
      )
    return [stretches, valuesOf(stressRole).map((value, k) => value * stretches[k] ** POWERS[stress])]
  }

  const [stretch, nominal] = along('strain', 'stress')
  const data: TestData = { kind, stretch, stress: nominal }
  if (kind === 'biaxial') [data.stretch2, data.stress2] = along('strain2', 'stress2')
  if (kind === 'relaxation') {
    const time = (data.time = valuesOf('time'))
    const back = time.findIndex((value, k) => value < (time[k - 1] ?? 0))
    if (back >= 0) refuse(back, 'the times must start at 0 or later, and must not fall')
  }
  const against = stretch.filter((value, k) => (value - 1) * nominal[k] < 0).length
  // Strains that are taken for stretches give tension at a stretch under 1.
  const noise = 0.02 * largestMagnitude(nominal)
  const isPulledShorter = stretch.some((value, k) => value < 0.95 && nominal[k] > noise)
  if (kind !== 'biaxial' && (against > rows.length / 3 || isPulledShorter))
    throw InputError.at(
      '',
      'the stress opposes the stretch; check the measure of strain, and give compression a negative stress',
    )
  return { data, columns, strain, stress, unit, notes }
}
