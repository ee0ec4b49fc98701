import type { Command } from 'commander'
import { projectJsonSchema } from '../../solver/model/schema/project'
import { printJson } from './output'

export function addSchemaCommand(program: Command): void {
  program
    .command('schema')
    .description('print the JSON Schema of a project, for an editor')
    .action(() => printJson(projectJsonSchema()))
}
