import { checkMaterial } from '../materials/checked-material'
import { curveOf, piecesOfMaterial } from '../materials/curves'
import type { MaterialLaw } from '../materials/material'
import { viscousBranches, type Properties } from '../materials/properties'
import { inner } from '../math/dense'
import type { Quantity } from '../math/quantities'
import { largestMagnitude } from '../math/vector'
import { CheckedModel } from '../model/checked-model'
import type { MaterialEntry } from '../model/schema/materials'
import { emptyProject, type Project } from '../model/schema/project'
import { brief, InputError, Refusal } from '../problems'
import {
  constantsOf,
  fittableNamed,
  startingBranches,
  startingMaterial,
  withValues,
  type FitConstant,
} from './constants'
import { TEST_KINDS, type TestData } from './kinds'
import type { Minimum } from './least-squares'
import { Search, type ConstantSettings } from './search'
import { specimenOf } from './specimen'
import { keptRows, withRows } from './thinning'

export interface FitOptions {
  /** By name, such as `mu`, `alpha2` or `relaxationTime1`. */
  constants?: Record<string, ConstantSettings>
  /** Of Ogden's series, by default 3; or the degree of a polynomial, by default 2. */
  terms?: number
  /** Against relaxation data. By default those that the material has, or else 2. */
  branches?: number
  starts?: number
  /** Relative errors give small stresses as much say as large ones. */
  weighting?: 'absolute' | 'relative'
  /** Those that the material's expressions use. */
  parameters?: Project['parameters']
}

export interface FittedConstant {
  name: string
  quantity?: Quantity
  value: number
  state: 'fitted' | 'fixed' | 'at-bound' | 'undetermined'
  standardError?: number
}

export interface Fit {
  /** Ready for a project's materials. */
  material: MaterialEntry
  constants: FittedConstant[]
  /** Of the nominal stress, and that over the data's own root mean square. */
  rmsError: number
  relativeError: number
  /** Akaike's criterion for small samples, which charges for each constant. Lower is better. */
  score: number
  isStable: boolean
  warnings: string[]
  /** The model's stresses at the points of each test. */
  curves: number[][]
}

const measuredIn = ({ stress, stress2 = [] }: TestData): number[] => [...stress, ...stress2]
const rootMeanSquare = (values: number[]): number => Math.sqrt(inner(values, values) / values.length)

function resolved(material: MaterialEntry, parameters: Project['parameters']): MaterialEntry {
  const model = new CheckedModel({ ...emptyProject(), parameters, materials: [material] })
  model.each('materials', checkMaterial)
  model.report.throwIfErrors()
  return model.find('materials', material.name)
}

/** Nothing for constants that no model could take. */
function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof Refusal) return undefined
    throw error
  }
}

/** In any of the three standard tests, up to the strain of the data. A model goes through all of them. */
function instabilitiesOf(law: MaterialLaw, tests: TestData[]): string[] {
  const stretches = tests.flatMap(({ stretch, stretch2 = [] }) => [...stretch, ...stretch2])
  const excess = largestMagnitude(
    tests.flatMap(({ kind, stretch, stretch2 }) =>
      stretch.map((a, k) => {
        const b = stretch2?.[k] ?? (kind === 'equibiaxial' ? a : kind === 'pure-shear' ? 1 : a ** -0.5)
        return a * a + b * b + (a * b) ** -2
      }),
    ),
  )
  const fresh = piecesOfMaterial({ ...law, branches: [] })
  const to = Math.max(largestMagnitude(stretches), 1.1)
  return (['uniaxial', 'equibiaxial', 'pure-shear'] as const).flatMap((loading) => {
    const { points, title } = curveOf(fresh, loading, { from: 1, to, steps: 60 })
    const first = points.find(
      ({ stable, stretch, lateral: [b, c] }) => !stable && stretch ** 2 + b * b + c * c <= excess,
    )
    return first
      ? `it is unstable in ${title.toLowerCase()} tension from a stretch of ${Number(first.stretch.toFixed(2))}`
      : []
  })
}

function describeConstants(search: Search, best: Minimum, size: number): FittedConstant[] {
  const deviation = Math.sqrt(best.cost / (best.residuals.length - best.point.length))
  const values = search.valuesAt(best.point)
  return search.sensitivitiesAt(best).map(({ spread, effect }, j) => {
    const {
      constant: { name, quantity },
      lower,
      upper,
    } = search.unknowns[j]
    const [value, standardError] = [values[j], spread * deviation]
    const isIdle = spread === Infinity || effect < 1e-4 * size
    const isVague = standardError > Math.abs(value) && deviation > 1e-6 * size
    const isHeld = best.point[j] <= lower || best.point[j] >= upper
    const state = isIdle ? 'undetermined' : isHeld ? 'at-bound' : isVague ? 'undetermined' : 'fitted'
    return { name, quantity, value, state, ...(!isIdle && !isHeld && { standardError }) }
  })
}

function warningsOn(constants: FittedConstant[], tests: TestData[]): string[] {
  const named = (wanted: FittedConstant['state']): string =>
    constants.flatMap(({ name, state }) => (state === wanted ? name : [])).join(', ')
  const kinds = new Set(tests.map(({ kind }) => (kind === 'relaxation' ? 'uniaxial' : kind)))
  const shapes = constants.some(({ name, state }) => /^(c\d[1-9]|alpha|k1|af|bt)/.test(name) && state !== 'fixed')
  return [
    named('undetermined') &&
      `the data do not determine ${named('undetermined')}; fix some, add a kind of test, or take a simpler model`,
    named('at-bound') && `a bound holds ${named('at-bound')}`,
    shapes &&
      kinds.size === 1 &&
      !kinds.has('biaxial') &&
      'one kind of test leaves this model free to be far off in others',
  ].filter((text): text is string => !!text)
}

function checkTests(tests: TestData[]): void {
  if (tests.length === 0) throw InputError.at('', 'there is no test to fit to')
  tests.forEach(({ kind, stretch, stress, stretch2, stress2, time }, k) => {
    const columns = [
      stretch,
      stress,
      ...(kind === 'biaxial' ? [stretch2, stress2] : kind === 'relaxation' ? [time] : []),
    ]
    const isSound =
      Object.hasOwn(TEST_KINDS, kind) &&
      columns.every((column) => column?.length === stretch.length && column.every(Number.isFinite))
    if (!isSound)
      throw InputError.at(`test ${k + 1}`, 'needs a known kind, and all its columns as numbers of equal count')
    if (!stress.some(Boolean)) throw InputError.at(`test ${k + 1}`, 'has no stress')
    if ([...stretch, ...(stretch2 ?? [])].every((value) => value === 1))
      throw InputError.at(`test ${k + 1}`, 'has no stretch but 1')
    if (time && !(time.at(-1)! > time[0])) throw InputError.at(`test ${k + 1}`, 'no time passes in it')
  })
}

function startOf(model: string | MaterialEntry, tests: TestData[], { terms, branches }: FitOptions): MaterialEntry {
  const material = typeof model === 'string' ? startingMaterial(model, terms) : model
  const times = tests.flatMap(({ time = [] }) => time)
  if (branches && times.length === 0) throw InputError.at('branches', 'they need a relaxation test')
  if (times.length === 0 || (branches === undefined && (material as Properties).branches?.length)) return material
  return { ...material, branches: startingBranches(branches ?? 2, times) }
}

interface Candidate {
  search: Search
  minimum: Minimum
  instabilities: string[]
}

/** The start has a positive shear modulus, and so as a rule have all constants of its signs. */
function withSignKept(own: ConstantSettings, { value, bounds }: FitConstant): ConstantSettings {
  const { min = -Infinity, max = Infinity } = own
  if (bounds.above !== undefined || !(min < 0 && max > 0) || value === 0) return own
  return value > 0 ? { ...own, min: 0 } : { ...own, max: 0 }
}

/**
 * Fits a material, taken as incompressible, to tests. `model` is a type such as `gent`, or a material of a project, whose
 * other fields the result keeps.
 */
export function fitMaterial(model: string | MaterialEntry, allTests: TestData[], options: FitOptions = {}): Fit {
  checkTests(allTests)
  for (const [key, most] of [
    ['terms', 6],
    ['branches', 8],
    ['starts', 1000],
  ] as const) {
    const count = options[key] ?? 1
    if (!(Number.isInteger(count) && count >= 1 && count <= most))
      throw InputError.at(key, `must be a whole number from 1 to ${most}`)
  }
  const rows = allTests.map(keptRows)
  const tests = allTests.map((test, k) => withRows(test, rows[k]))
  const given = startOf(model, tests, options)
  const definition = fittableNamed(given.type)
  const start = resolved(given, options.parameters)
  const constants = constantsOf(
    start,
    tests.some(({ time }) => time),
  )
  const settings = new Map(Object.entries(options.constants ?? {}))
  const names = constants.map(({ name }) => name)
  for (const name of settings.keys())
    if (!names.includes(name))
      throw InputError.at(`constant "${name}"`, `there is no such constant; there are ${names.join(', ')}`)
  const isFixed = ({ name, isUsuallyFixed }: FitConstant): boolean =>
    settings.get(name)?.fixed ?? (isUsuallyFixed && !settings.has(name))
  const [fixed, free] = [constants.filter(isFixed), constants.filter((constant) => !isFixed(constant))]
  const kept = fixed.map(({ name, value }) => settings.get(name)?.value ?? value)
  const base = { ...resolved(withValues(start, fixed, kept), []), volumetric: 'incompressible' }

  const measured = tests.flatMap(measuredIn)
  const count = measured.filter(Boolean).length
  if (count <= free.length) throw InputError.at('', `${count} points cannot determine ${free.length} constants`)
  const floor = 0.01 * largestMagnitude(measured)
  const weights = measured.map((value) => (options.weighting === 'relative' ? 1 / Math.max(Math.abs(value), floor) : 1))
  const specimenAt = (values: number[]): ReturnType<typeof specimenOf> => {
    const entry = withValues(base, free, values)
    return specimenOf((definition.bareLaw ?? definition.law)(entry as never), viscousBranches(entry as Properties))
  }
  const onKeptRows = (values: number[]): number[] => tests.flatMap(specimenAt(values))
  const onWholePaths = (values: number[]): number[] => {
    const respond = specimenAt(values)
    return tests.flatMap((test, k) => {
      if (!test.time) return respond(test)
      const stresses = respond(allTests[k])
      return rows[k].map((row) => stresses[row])
    })
  }
  const searchOf = (respond: typeof onKeptRows, keepsSigns: boolean): Search =>
    new Search(
      free,
      (name) => {
        const own = settings.get(name) ?? {}
        return keepsSigns
          ? withSignKept(
              own,
              free.find((constant) => constant.name === name)!,
            )
          : own
      },
      rootMeanSquare(measured),
      (values) => {
        const stresses = unlessRefused(() => respond(values))?.map((value, i) => weights[i] * value)
        return stresses?.every((value) => Math.abs(value) < 1e100) ? stresses : undefined
      },
      measured.map((value, i) => weights[i] * value),
    )
  const admitted = (search: Search, minimum?: Minimum): Candidate | undefined => {
    if (!minimum) return undefined
    const law = unlessRefused(() => checkMaterial(withValues(base, free, search.valuesAt(minimum.point))).law)
    return law && { search, minimum, instabilities: instabilitiesOf(law, tests) }
  }
  const bestWith = (keepsSigns: boolean): Candidate | undefined => {
    const rough = searchOf(onKeptRows, keepsSigns)
    const candidates = rough.minima(options.starts ?? 12).flatMap((minimum) => admitted(rough, minimum) ?? [])
    const isAsGood = ({ cost }: Minimum): boolean => cost <= 1.2 * candidates[0].minimum.cost
    const best = candidates.find((other) => isAsGood(other.minimum) && !other.instabilities.length) ?? candidates.at(0)
    if (!best || !tests.some(({ time }, k) => time && time.length < allTests[k].stretch.length)) return best
    // The stress remembers the rows that were left out, so the search ends on the whole path.
    const exact = searchOf(onWholePaths, keepsSigns)
    return admitted(exact, exact.refined(best.minimum))
  }

  const closest = bestWith(false)
  const best = closest ?? bestWith(true)
  if (!best) {
    const isRestricted = [...settings.values()].some(({ fixed, min, max }) => fixed || (min ?? max) !== undefined)
    throw InputError.at(
      given.name,
      `no constants were found that reach all the data and have a positive shear modulus; ${isRestricted ? 'check the bounds and the fixed values' : 'try other starting values, or another model'}`,
    )
  }
  const { search, minimum, instabilities } = best

  const values = search.valuesAt(minimum.point)
  const size = rootMeanSquare(measured.map((value, i) => weights[i] * value))
  const described = [
    ...describeConstants(search, minimum, size),
    ...fixed.map(({ name, quantity }, k): FittedConstant => ({ name, quantity, value: kept[k], state: 'fixed' })),
  ]
  const curves = allTests.map(specimenAt(values))
  const all = allTests.flatMap(measuredIn)
  const rmsError = rootMeanSquare(curves.flat().map((value, i) => value - all[i]))
  const relativeError = rmsError / rootMeanSquare(all)
  const [n, k] = [measured.length, free.length + 1]
  const warnings = [...instabilities, ...warningsOn(described, tests)]
  if (!closest)
    warnings.push('the closest fit has no positive shear modulus, so the constants were kept from changing sign')
  if (!minimum.hasSettled) warnings.push('the search was still improving slowly when it ended')
  const advice = free.some(({ isOwn }) => isOwn) ? '; other starting values may do better' : ''
  if (relativeError > 0.1) warnings.push(`it misses the data by ${brief(100 * relativeError)} %${advice}`)
  const { shear, bulk } = checkMaterial(withValues(start, free, values)).moduli
  if (bulk < 100 * shear)
    warnings.push('it was fitted as incompressible, but its bulk modulus is under 100 times its shear modulus')
  const titles = [...new Set(tests.map(({ kind }) => TEST_KINDS[kind].title.toLowerCase()))].join(', ')
  const source = `Fitted to ${titles} data, with an RMS error of ${Number((100 * relativeError).toPrecision(2))} %`
  return {
    material: {
      ...withValues(
        given,
        [...free, ...fixed],
        [...values, ...kept].map((value) => Number(value.toPrecision(10))),
      ),
      source,
    },
    constants: names.map((name) => described.find((constant) => constant.name === name)!),
    ...{ rmsError, relativeError, warnings, curves },
    // Errors of round-off must not rank exact fits.
    score: n * Math.log(Math.max(minimum.cost / n, (1e-6 * size) ** 2)) + (2 * k * n) / Math.max(n - k - 1, 0.5),
    isStable: instabilities.length === 0,
  }
}
