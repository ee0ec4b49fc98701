import { existsSync, realpathSync, statSync } from 'node:fs'
import { requireComplete } from '../../solver/formats/read-model'
import { Results } from '../../solver/formats/results/results'
import { surfaceStl } from '../../solver/formats/stl/surface-stl'
import { writeContent, writeModel, writerFor } from '../../solver/formats/write-model'
import { reportOmissions } from '../../solver/model/omissions'
import { Report } from '../../solver/model/report'
import { describeProblem, InputError } from '../../solver/problems'
import { loadModel, type ModelOptions } from './model-options'
import { aboutFile, figure, inFile, say } from './output'

async function convertResults(folder: string, output: string): Promise<void> {
  const results = await Results.open(folder)
  if (!results?.frames.length) throw InputError.at('', 'this folder holds no results')
  if (!/\.stl$/i.test(output)) throw InputError.at('', 'results convert to .stl, which is their deformed surface')
  if (results.summary?.status !== 'converged')
    say(
      `warning: ${folder}: the run has not reached its end; this is its shape at time ${figure(results.frames.at(-1)!.time)}`,
    )
  await writeContent(output, surfaceStl(await results.mesh(), await results.positions(results.frames.length - 1)))
}

async function convertModel(input: string, output: string, options: ModelOptions): Promise<void> {
  const loaded = await loadModel(input, options)
  if (!loaded.native && existsSync(output) && realpathSync.native(output) === realpathSync.native(input))
    throw InputError.at('', 'converting it onto itself would lose what Pliant does not keep; choose another name')
  // A deck would run, and give the results of another model.
  if (/\.inp$/i.test(output)) requireComplete(loaded)
  const report = new Report(loaded.project)
  reportOmissions(loaded.project, report)
  for (const note of [...report.problems, ...loaded.notes])
    say(`${note.severity}: ${describeProblem(inFile(input, note))}`)
  for (const part of await writeModel(output, loaded.project, options.dialect)) say(`left out of ${output}: ${part}`)
}

export async function convert(input: string, output: string, options: ModelOptions): Promise<void> {
  writerFor(output)
  await aboutFile(input, () => (isFolder(input) ? convertResults(input, output) : convertModel(input, output, options)))
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch {
    // Reading it will say why.
    return false
  }
}
