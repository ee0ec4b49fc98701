import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { format, parse } from 'node:path'
import { InvalidArgumentError, type Command } from 'commander'
import { onDisk } from '../../solver/formats/files'
import { resultsFolderOf } from '../../solver/formats/results/layout'
import { InputError } from '../../solver/problems'
import { collect, loadModel, withModelOptions, type ModelOptions } from './model-options'
import { aboutFile, say } from './output'

interface Flags extends ModelOptions {
  output?: string
  results?: string
  picture?: string[]
  chart?: [string, string][]
}

function axesIn(text: string): [string, string] {
  const [across, up, ...surplus] = text.split(',')
  if (!up || surplus.length) throw new InvalidArgumentError('Write it as ACROSS,UP.')
  return [across.trim(), up.trim()]
}

async function report(file: string, flags: Flags): Promise<void> {
  const [{ formatReport }, { writeContent }] = await Promise.all([
    import('../../solver/report/format-report'),
    import('../../solver/formats/write-model'),
  ])
  const { project } = await loadModel(file, flags)
  const { results = resultsFolderOf(file), output = format({ ...parse(file), base: '', ext: '.html' }) } = flags
  if (!/\.html?$/i.test(output)) throw InputError.at(output, 'the name of a report ends in .html')
  if (flags.results && !existsSync(results)) throw InputError.at(results, 'there is no such folder')
  const pictures = []
  for (const picture of flags.picture ?? [])
    pictures.push({ caption: parse(picture).name, bytes: await onDisk(`read ${picture}`, () => readFile(picture)) })
  await writeContent(output, await formatReport(project, { results, pictures, charts: flags.chart }))
  say(`Wrote ${output}`)
}

export function addReportCommand(program: Command): void {
  withModelOptions(program.command('report'))
    .description('write a model and its results as one HTML page')
    .argument('<file>')
    .option('-o, --output <file>', 'the page (default: NAME.html beside the file)')
    .option('--results <dir>', 'the results (default: NAME.results beside the file)')
    .option('--chart <across,up>', 'two of time, increment and the probes; may be repeated', collect(axesIn))
    .option('--picture <png>', 'a picture, whose name is its caption; may be repeated', collect(String))
    .action((file: string, flags: Flags) => aboutFile(file, () => report(file, flags)))
}
