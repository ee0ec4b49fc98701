import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { fitMaterial, type Fit, type FitOptions } from '../../solver/fitting/fit'
import { TEST_KINDS, type TestData, type TestKind } from '../../solver/fitting/kinds'
import { byRank, RUBBER_MODELS } from '../../solver/fitting/ranking'
import { readTest, type TestLayout, unitAssumed } from '../../solver/fitting/read-test'
import type { ConstantSettings } from '../../solver/fitting/search'
import { readSheet } from '../../solver/formats/csv/read-sheet'
import { onDisk } from '../../solver/formats/files'
import { readModel } from '../../solver/formats/read-model'
import { decodeText } from '../../solver/formats/text'
import { unitOf } from '../../solver/math/quantities'
import { brief, InputError } from '../../solver/problems'
import { aboutFile, figure, print, printJson, say } from './output'

export interface FitFlags
  extends
    Pick<TestLayout, 'strain' | 'stress' | 'hold'>,
    Pick<FitOptions, 'terms' | 'branches' | 'starts'>,
    Partial<Record<'fix' | 'start' | 'bound', [string, ConstantSettings][]>> {
  project?: string
  relative?: boolean
  json?: boolean
}

/** Without a unit, all stresses get the first that a heading names. */
async function readTests(flags: FitFlags, unit: string): Promise<{ tests: TestData[]; unit: string }> {
  if (flags.hold !== undefined && !('relaxation' in flags)) throw InputError.at('--hold', 'it needs a relaxation test')
  const tests: TestData[] = []
  const withoutUnit: string[] = []
  for (const kind of Object.keys(TEST_KINDS) as TestKind[]) {
    for (const given of (flags as Record<string, string[]>)[kind.replace('-s', 'S')] ?? []) {
      const [, file = given, list] = (!existsSync(given) && /^(.+):(\d+(?:,\d+)+)$/.exec(given)) || []
      const columns = list?.split(',').map((column) => Number(column) - 1)
      const read = await aboutFile(file, async () => {
        const sheet = readSheet(decodeText(await onDisk('read the file', () => readFile(file))))
        return readTest(sheet, kind, { strain: flags.strain, stress: flags.stress, hold: flags.hold, columns, unit })
      })
      for (const note of read.notes) say(`note: ${file}: ${note}`)
      unit = read.unit
      if (!read.hasUnit) withoutUnit.push(file)
      tests.push(read.data)
    }
  }
  if (tests.length === 0)
    throw InputError.at(
      '',
      `give the data with ${Object.keys(TEST_KINDS)
        .map((kind) => `--${kind}`)
        .join(', ')}`,
    )
  if (unit) for (const file of withoutUnit) say(`note: ${file}: ${unitAssumed(unit)}`)
  return { tests, unit }
}

function asJson({ constants, curves: _curves, ...rest }: Fit, unit: string): object {
  const by = (key: 'value' | 'standardError'): object =>
    Object.fromEntries(constants.map((constant) => [constant.name, constant[key] ?? null]))
  return { parameters: by('value'), standardErrors: by('standardError'), unit, ...rest }
}

function show({ material, constants, rmsError, relativeError, warnings }: Fit, unit: string): void {
  print(
    `${material.name}: RMS error ${`${brief(rmsError)} ${unit}`.trim()}, ${brief(100 * relativeError)} % of the RMS stress`,
  )
  for (const { name, value, standardError, state } of constants)
    print(
      `  ${name} = ${figure(value)}${standardError === undefined ? '' : ` ± ${Number(standardError.toPrecision(2))}`}${state === 'fitted' ? '' : ` (${state})`}`,
    )
  for (const warning of warnings) say(`warning: ${material.name}: ${warning}`)
}

export async function fit(list: string, flags: FitFlags): Promise<void> {
  const project =
    flags.project === undefined ? undefined : (await aboutFile(flags.project, () => readModel(flags.project!))).project
  const { tests, unit } = await readTests(flags, project ? unitOf('stress', project.units ?? 'mm-N-MPa') : '')
  const inProject = (name: string): Fit['material'] | undefined =>
    project?.materials?.find((material) => material.name === name)
  const models = inProject(list) ? [list] : list === 'all' ? RUBBER_MODELS : list.split(',').map((name) => name.trim())
  const settings = new Map<string, ConstantSettings>()
  for (const [name, own] of [flags.start, flags.bound, flags.fix].flatMap((given) => given ?? []))
    settings.set(name, { ...settings.get(name), ...own })
  const options: FitOptions = {
    ...flags,
    constants: Object.fromEntries(settings),
    parameters: project?.parameters,
    weighting: flags.relative ? 'relative' : 'absolute',
  }

  const fits = models
    .flatMap((name) => {
      try {
        return fitMaterial(inProject(name) ?? name, tests, options)
      } catch (error) {
        if (list !== 'all' || !(error instanceof InputError) || name === RUBBER_MODELS[0]) throw error
        say(`warning: ${name} is left out: ${error.message}`)
        return []
      }
    })
    .sort(byRank)
  if (!flags.json) return fits.forEach((found) => show(found, unit))
  printJson(models.length > 1 ? fits.map((found) => asJson(found, unit)) : asJson(fits[0], unit))
}
