import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { numbersOf, readSheet } from '../../solver/formats/csv/read-sheet'
import { onDisk } from '../../solver/formats/files'
import { requireComplete } from '../../solver/formats/read-model'
import { resultsFolderOf, studyFolderIn } from '../../solver/formats/results/layout'
import { decodeText } from '../../solver/formats/text'
import type { Project } from '../../solver/model/schema/project'
import { InputError } from '../../solver/problems'
import { conclusionsOf } from '../../solver/studies/conclusions'
import { runStudy } from '../../solver/studies/run-study'
import { solveOnSlurm } from '../../solver/studies/slurm'
import type { StudyRun } from '../../solver/studies/state'
import { loadModel, type ModelOptions } from './model-options'
import { aboutFile, EXIT, figure, interruption, print, say } from './output'

export interface StudyFlags extends ModelOptions {
  vary?: [string, string][]
  seek?: [string, string]
  table?: string
  converge?: string | true
  levels?: number
  name?: string
  output?: string
  threads?: number
  resume?: boolean
  slurm?: boolean
  sbatch?: string[]
}

type StudyEntry = NonNullable<Project['studies']>[number]

async function tableIn(file: string): Promise<StudyEntry> {
  const sheet = readSheet(decodeText(await onDisk('read the table', () => readFile(file))), 1)
  if (sheet.numeric.some((column) => !sheet.headings[column]))
    throw InputError.at('', 'each column needs the name of its parameter above it')
  const notes: string[] = []
  const rows = numbersOf(sheet, sheet.numeric, notes)
  if (notes.length) throw InputError.at('', `every row needs all its values, but ${notes[0]}`)
  const vary = sheet.numeric.map((column, k) => ({
    parameter: sheet.headings[column],
    values: rows.map(({ values }) => values[k]).join(),
  }))
  return { name: 'table', type: 'sweep', combine: 'table', vary }
}

async function studyOfFlags({ vary, seek, table, converge, levels }: StudyFlags): Promise<StudyEntry | undefined> {
  if (levels && !converge) throw InputError.at('--levels', 'it goes with --converge')
  if (seek) {
    const [from, to, ...surplus] = vary?.length === 1 ? vary[0][1].split(',') : []
    if (!to || surplus.length) throw InputError.at('--seek', 'it needs one --vary NAME=FROM,TO')
    return { name: 'goal', type: 'goal', probe: seek[0], target: seek[1], parameter: vary![0][0], from, to }
  }
  if (table) return aboutFile(table, () => tableIn(table))
  if (converge)
    return { name: 'convergence', type: 'convergence', levels, parameter: converge === true ? undefined : converge }
  return vary && { name: 'sweep', type: 'sweep', vary: vary.map(([parameter, values]) => ({ parameter, values })) }
}

function showRun({ values, status, message, warnings = [] }: StudyRun, index: number): void {
  if (status === 'running') return
  const inputs = Object.entries(values).map(([name, value]) => `${name} = ${figure(value)}`)
  say(`run ${index + 1}, ${inputs.join(', ')}: ${status}${message ? `: ${message}` : ''}`)
  for (const warning of warnings) say(`  warning: ${warning}`)
}

export async function study(file: string, flags: StudyFlags): Promise<void> {
  if (flags.sbatch && !flags.slurm) throw InputError.at('--sbatch', 'it goes with --slurm')
  const twice = flags.vary?.find(([name]) => flags.set?.some(([other]) => other === name))
  if (twice) throw InputError.at('--set', `"${twice[0]}" is varied, so it cannot be set too`)
  const loaded = await loadModel(file, flags)
  requireComplete(loaded)
  const given = await studyOfFlags(flags)
  const project = given ? { ...loaded.project, studies: [given] } : loaded.project
  const names = project.studies?.map(({ name }) => name) ?? []
  const name = flags.name ?? (names.length === 1 ? names[0] : undefined)
  if (name === undefined)
    throw InputError.at(
      '',
      names.length
        ? `choose a study with --name: ${names.join(', ')}`
        : 'say what to study, with --vary, --table or --converge',
    )
  const folder = flags.output ?? studyFolderIn(resultsFolderOf(file), name)
  const { threads, resume } = flags
  const executor = flags.slurm ? solveOnSlurm(flags.sbatch) : undefined
  const state = await runStudy(project, name, folder, {
    threads,
    resume,
    executor,
    signal: interruption(),
    onRun: showRun,
  })

  conclusionsOf(state).forEach(print)
  const converged = state.runs.filter(({ status }) => status === 'converged').length
  const lacksLimit =
    project.studies!.some((entry) => entry.name === name && entry.type === 'convergence') && !state.extrapolations
  if (lacksLimit && state.isComplete) say('error: extrapolation needs three meshes of rising size that converge')
  say(
    `${converged} of ${state.runs.length} runs converged${state.isComplete ? '' : '; --resume goes on'}; see ${join(folder, 'study.csv')}`,
  )
  const hasSucceeded = state.goal ? 'value' in state.goal : converged === state.runs.length && !lacksLimit
  const noneStarted = state.runs.every(({ status, unknowns }) => status === 'failed' && unknowns === undefined)
  process.exitCode = noneStarted ? EXIT.unusableInput : state.isComplete && hasSucceeded ? EXIT.done : EXIT.failed
}
