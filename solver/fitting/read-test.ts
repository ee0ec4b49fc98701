import { factorOf } from '../formats/csv/cells'
import { numbersOf, type Sheet } from '../formats/csv/read-sheet'
import { kindOfUnit, unitIn } from '../formats/csv/units'
import { largestMagnitude } from '../math/vector'
import { InputError } from '../problems'
import {
  areReversed,
  axisIn,
  isCompressive,
  isForce,
  isLength,
  NAMES,
  strainMeasureIn,
  stressMeasureIn,
} from './headings'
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
  /** Whether a heading names the unit of stress. */
  hasUnit: boolean
  notes: string[]
}

export const unitAssumed = (unit: string): string =>
  `The headings name no known unit of stress, so it was taken to be ${unit}`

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
  if (new Set(columns).size < roles.length) return undefined
  if (!roles.includes('strain2')) return columns
  const [a, b, c, d] = columns
  // Symbols that name no quantity, such as `l1,s1,l2,s2`, may still come axis by axis.
  const axes = columns.map((column) => axisIn(headings[column]))
  const isByAxis =
    named.every((column) => column === undefined) && axes[0] === axes[1] && axes[1] !== axes[2] && axes[2] === axes[3]
  const pairs = isByAxis
    ? [
        [a, c],
        [b, d],
      ]
    : [
        [a, b],
        [c, d],
      ]
  return pairs.flatMap(([first, second]) =>
    areReversed(headings[first], headings[second]) ? [second, first] : [first, second],
  )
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

/** A column of stretches and a stretch that is held cannot both be right. Columns that are chosen may be of one test among several. */
function checkHold({ headings, numeric }: Sheet, { columns }: TestLayout, notes: string[]): void {
  const heading = numeric.map((column) => headings[column]).find(NAMES.strain)
  if (heading === undefined) return
  if (!columns) throw InputError.at('', `"${heading}" gives the stretch, so leave out the stretch that is held`)
  notes.push(`The stretch that is held was used, and not "${heading}"`)
}

/** Strains that are taken for stretches give tension at a stretch under 1. */
function opposesStretch({ stretch, stress, stretch2, stress2 }: TestData): boolean {
  const noise = 0.02 * largestMagnitude([...stress, ...(stress2 ?? [])])
  // One axis of a sheet may shorten under tension, but the two together take work.
  const work = stretch.map((value, k) => (value - 1) * stress[k] + (stretch2 ? (stretch2[k] - 1) * stress2![k] : 0))
  const isPulledShorter = stretch2
    ? work.some(
        (value, k) =>
          value < -0.05 * noise && Math.min(stretch[k], stretch2[k]) < 0.95 && Math.max(stress[k], stress2![k]) > noise,
      )
    : stretch.some((value, k) => value < 0.95 && stress[k] > noise)
  return isPulledShorter || work.filter((value) => value < 0).length > work.length / 3
}

export function readTest(sheet: Sheet, kind: TestKind, layout: TestLayout = {}): ReadTest {
  const notes: string[] = []
  const roles = rolesOf(kind, layout.hold)
  const isHeld = !roles.includes('strain')
  if (isHeld) checkHold(sheet, layout, notes)
  const columns = chosenColumns(sheet, kind, roles, layout.columns)
  const headingOf = (role: Role): string => sheet.headings[columns[roles.indexOf(role)]] ?? ''
  const headingsOf = (family: Role): string[] => roles.filter((role) => familyOf(role) === family).map(headingOf)
  const hasUnit = (heading: string): boolean => unitIn(heading) !== undefined
  const { strain = strainMeasureIn(headingOf('strain')), stress = stressMeasureIn(headingOf('stress')) } = layout
  const named = headingsOf('stress')
    .map(unitIn)
    .find((unit) => unit && kindOfUnit(unit) !== 'ratio')
  const unit = layout.unit || (named ?? '')
  if (!layout.strain && strain !== 'stretch')
    notes.push(`"${headingOf('strain')}" was read as: ${STRAIN_MEASURES[strain]}`)
  if (!layout.stress && stress !== 'nominal')
    notes.push(`"${headingOf('stress')}" was read as: ${STRESS_MEASURES[stress]}`)
  const [force, length] = [headingsOf('stress').find(isForce), headingsOf('strain').find(isLength)]
  if (force) throw InputError.at('', `"${force}" is a force; divide it by the specimen's cross-section first`)
  if (length) throw InputError.at('', `"${length}" is a length; divide it by the specimen's gauge length first`)
  for (const [first, second] of [headingsOf('strain'), headingsOf('stress')])
    if (second !== undefined && areReversed(first, second))
      notes.push(`As the columns were chosen, "${first}" is along axis 1 and "${second}" along axis 2`)

  const rows = numbersOf(sheet, columns, notes)
  if (rows.length < 2) throw InputError.at('', 'these columns have fewer than two rows of numbers')
  const valuesOf = (role: Role): number[] => {
    const k = roles.indexOf(role)
    if (k < 0) return rows.map(() => layout.hold!)
    const wanted = { title: ROLES[role], unit: { time: 's', strain: '', stress: unit }[familyOf(role)] }
    const isPercent = sheet.rows.some(({ cells }) => cells[columns[k]]?.endsWith('%'))
    // Two axes may have their unit written once.
    const heading = [headingOf(role), ...headingsOf(familyOf(role))].find(hasUnit) ?? ''
    const factor = isPercent ? 1 : factorOf(heading, wanted, notes)
    return rows.map(({ values }) => factor * values[k])
  }
  const refuse = (row: number, cause: string): never => {
    throw InputError.at(`line ${rows[row].line}`, cause)
  }
  function along(strainRole: Role, stressRole: Role): [number[], number[]] {
    const isPressed = [strainRole, stressRole].map(headingOf).some(isCompressive)
    // Testing machines count compression as positive.
    const signed = (role: Role): number[] => {
      const values = valuesOf(role)
      const isStretch = role === strainRole && strain === 'stretch'
      if (!isPressed || isStretch || values.includes(-largestMagnitude(values))) return values
      notes.push(`${ROLES[role]} was made negative, since the headings say compression`)
      return values.map((value) => 0 - value)
    }
    const stretches = signed(strainRole).map(STRETCH_OF[strain])
    const bad = stretches.findIndex((value) => !(value > 0 && value < 1000))
    if (bad >= 0)
      refuse(
        bad,
        `as ${STRAIN_MEASURES[strain].toLowerCase()}, this is no stretch between 0 and 1000; choose another measure of strain`,
      )
    return [stretches, signed(stressRole).map((value, k) => value * stretches[k] ** POWERS[stress])]
  }

  const [stretch, nominal] = along('strain', 'stress')
  const data: TestData = { kind, stretch, stress: nominal }
  if (kind === 'biaxial') [data.stretch2, data.stress2] = along('strain2', 'stress2')
  if (kind === 'relaxation') {
    const time = (data.time = valuesOf('time'))
    const back = time.findIndex((value, k) => value < (time[k - 1] ?? 0))
    if (back >= 0) refuse(back, 'the times must start at 0 or later, and must not fall')
  }
  if (isHeld && stretch[0] === 1)
    throw InputError.at('', 'a stretch of 1 is held, which is no deformation; give the stretch of the test')
  if (opposesStretch(data))
    throw InputError.at(
      '',
      'the stress opposes the stretch; check the measure of strain, and give compression a negative stress',
    )
  return { data, columns, strain, stress, unit, hasUnit: named !== undefined, notes }
}
