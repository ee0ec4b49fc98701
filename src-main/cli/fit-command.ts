import { InvalidArgumentError, Option, type Command } from 'commander'
import { STRAIN_MEASURES, STRESS_MEASURES, TEST_KINDS } from '../../solver/fitting/kinds'
import type { FitFlags } from './fit'
import { assignmentOf, collect, wholeNumber } from './model-options'

function numberIn(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError(`"${text}" is not a number.`)
  return Number(text)
}

const setting = (read: (text: string) => object): ((text: string, earlier?: unknown[]) => unknown[]) =>
  collect((text): unknown => {
    const [name, value] = assignmentOf(text)
    return [name, read(value)]
  })

function rangeIn(text: string): object {
  const ends = text.split(':')
  if (ends.length !== 2) throw new InvalidArgumentError('Write it as NAME=MIN:MAX; either end may be empty.')
  const [min, max] = ends.map((end) => (end ? numberIn(end) : undefined))
  return { min, max }
}

export function addFitCommand(program: Command): void {
  const command = program
    .command('fit')
    .description('fit an incompressible material to test data')
    .argument(
      '<material>',
      'a type such as gent; several with commas, or "all", to rank them; or a material of --project',
    )
  for (const [kind, { title }] of Object.entries(TEST_KINDS))
    command.option(
      `--${kind} <file>`,
      `${title.toLowerCase()} data; FILE:3,4 chooses columns; may be repeated`,
      collect(String),
    )
  command
    .addOption(
      new Option('--strain <measure>', 'what the strain columns hold (default: as headed, or stretch)').choices(
        Object.keys(STRAIN_MEASURES),
      ),
    )
    .addOption(
      new Option('--stress <measure>', 'what the stress columns hold (default: as headed, or nominal)').choices(
        Object.keys(STRESS_MEASURES),
      ),
    )
    .option('--hold <value>', 'the stretch or strain of a relaxation test that has no column for it', numberIn)
    .option('--project <file>', 'take materials, such as your own, and the unit of stress from this project')
    .option(
      '--terms <count>',
      "of Ogden's series (default: 3), or the degree of a polynomial (default: 2)",
      wholeNumber(6),
    )
    .option('--branches <count>', 'viscous branches (default: 2)', wholeNumber(8))
    .option(
      '--fix <name=value>',
      'keep a constant; may be repeated',
      setting((text) => ({ value: numberIn(text), fixed: true })),
    )
    .option(
      '--start <name=value>',
      'start a constant here; may be repeated',
      setting((text) => ({ value: numberIn(text) })),
    )
    .option('--bound <name=min:max>', 'bound a constant; may be repeated', setting(rangeIn))
    .option('--starts <count>', 'starts of the search (default: 12)', wholeNumber(1000))
    .option('--relative', 'minimize relative errors')
    .option('--json', 'print the fit as JSON')
    .action(async (material: string, flags: FitFlags) => (await import('./fit')).fit(material, flags))
}
