import { stat } from 'node:fs/promises'
import { Option, type Command } from 'commander'
import type { RunEvent, Summary } from '../../solver/analysis/run-events'
import { hexfemListing } from '../../solver/formats/hexfem/listing'
import { requireComplete } from '../../solver/formats/read-model'
import { resultsFolderOf } from '../../solver/formats/results/layout'
import { solveToFolder } from '../../solver/formats/results/solve-to-folder'
import { describeSolver, SOLVER_SETTINGS, type SolverSetting } from '../../solver/linear/solver-names'
import { ThreadPool, usualThreadCount } from '../../solver/parallel/thread-pool'
import { brief, describeProblem } from '../../solver/problems'
import { loadModel, threadsOption, withModelOptions, type ModelOptions } from './model-options'
import { aboutFile, EXIT, figure, interruption, print, say } from './output'

interface Options extends ModelOptions {
  output?: string
  threads?: number
  solver?: SolverSetting
  resume?: boolean
  verbose?: boolean
}

/** A file of more bytes than this holds a mesh that threads will solve. */
const NEEDS_THREADS = 100_000

function showProgress(event: RunEvent, verbose = false): void {
  if (event.type === 'started') say(`${event.unknowns} unknowns`)
  else if (event.type === 'solver') say(describeSolver(event.solver, event.fallback))
  else if (event.type === 'order') say(`solving again at order ${event.order}`)
  else if (event.type === 'warning') say(`warning: ${describeProblem(event.problem)}`)
  else if (event.type === 'cutback') say(`${event.step}: cut back from time ${figure(event.time)}: ${event.reason}`)
  else if (event.type === 'iteration' && verbose)
    say(`  iteration ${event.iteration}: residual ${event.residual.toExponential(2)}`)
  else if (event.type === 'increment') {
    const { step, increment, time, iterations, progress } = event
    say(
      `${step}: increment ${increment}, time ${figure(time)}, ${iterations} iteration${iterations === 1 ? '' : 's'} (${Math.floor(100 * progress)} %)`,
    )
  }
}

function showEnding(summary: Summary, folder: string): void {
  const { status, failure, increments, seconds, probes, frequencies, bucklingFactors, pullInVoltage } = summary
  for (const [name, value] of Object.entries(probes)) print(`${name} = ${figure(value)}`)
  if (frequencies) print(`frequencies = ${frequencies.map(figure).join(', ')}`)
  if (bucklingFactors?.length) print(`buckling factors = ${bucklingFactors.map(figure).join(', ')}`)
  if (pullInVoltage !== undefined) print(`pull-in voltage = ${figure(pullInVoltage)}`)
  for (const { order, unknowns, energy, error } of summary.orders ?? [])
    if (error !== undefined)
      print(`order ${order}: ${unknowns} unknowns, energy ${figure(energy)}, error about ${brief(100 * error)} %`)
  if (failure) {
    say(`error: step "${failure.step}" stopped after time ${figure(failure.time)}: ${failure.cause}.`)
    say(failure.remedy)
  }
  const ending = { converged: 'Converged', failed: 'Failed', cancelled: 'Cancelled' }[status]
  say(
    `${ending} after ${seconds.toFixed(2)} s; ${increments} converged increment${increments === 1 ? ' is' : 's are'} in ${folder}`,
  )
}

async function solveFile(file: string, options: Options): Promise<void> {
  const bytes = await stat(file).then(
    ({ size }) => size,
    () => 0,
  )
  if (bytes > NEEDS_THREADS) ThreadPool.prestart(options.threads ?? usualThreadCount())
  const { project, notes, hexfemOutputs } = await loadModel(file, options)
  // Before the faults that follow from what is missing.
  requireComplete({ project })
  const folder = options.output ?? resultsFolderOf(file)
  for (const note of notes) say(`warning: ${describeProblem(note)}`)
  const summary = await solveToFolder(project, folder, {
    threads: options.threads,
    solver: options.solver,
    resume: options.resume,
    notes,
    signal: interruption(),
    onEvent: (event) => showProgress(event, options.verbose),
    onSolved(plan, frame) {
      if (hexfemOutputs) for (const line of hexfemListing(plan, frame, hexfemOutputs)) print(line)
    },
  })
  showEnding(summary, folder)
  process.exitCode = summary.status === 'converged' ? EXIT.done : EXIT.failed
}

export function addSolveCommand(program: Command): void {
  withModelOptions(program.command('solve'))
    .description('solve a project, an input deck or a hexfem file')
    .argument('<file>')
    .option('-o, --output <dir>', 'folder for the results (default: NAME.results beside the file)')
    .addOption(threadsOption())
    .addOption(new Option('--solver <name>', "equation solver (default: the project's)").choices(SOLVER_SETTINGS))
    .option('--resume', 'go on from the last converged increment of an unfinished run')
    .option('--verbose', 'show the residual of every iteration')
    .action((file: string, options: Options) => aboutFile(file, () => solveFile(file, options)))
}
