#!/usr/bin/env node
import { Command, CommanderError } from 'commander'
import { describeProblem, InputError } from '../../solver/problems'
import { VERSION } from '../../solver/version'
import { addCheckCommand } from './check-command'
import { addConvertCommand } from './convert-command'
import { addFitCommand } from './fit-command'
import { addNewCommand } from './new-command'
import { EXIT, say } from './output'
import { addReportCommand } from './report-command'
import { addSchemaCommand } from './schema-command'
import { addSolveCommand } from './solve-command'
import { addStudyCommand } from './study-command'
import { addVerifyCommand } from './verify-command'
import { addWindowCommands } from './window-commands'

const program = new Command('pliant')
  .description('Finite element analysis of soft matter')
  .version(VERSION)
  .exitOverride()
addWindowCommands(program)
addSolveCommand(program)
addCheckCommand(program)
addConvertCommand(program)
addNewCommand(program)
addFitCommand(program)
addStudyCommand(program)
addReportCommand(program)
addSchemaCommand(program)
addVerifyCommand(program)

// A reader that has seen enough, as `head` does, is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error
  })
}

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.unusableInput
  else if (error instanceof InputError) {
    for (const problem of error.problems) say(`error: ${describeProblem(problem)}`)
    process.exitCode = EXIT.unusableInput
  } else throw error
}
