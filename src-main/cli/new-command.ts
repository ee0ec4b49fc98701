import { existsSync } from 'node:fs'
import type { Command } from 'commander'
import { saveProject } from '../../solver/formats/project/project-file'
import { InputError } from '../../solver/problems'
import { setOption, type ModelOptions } from './model-options'
import { print } from './output'

interface Question {
  title: string
  default: unknown
  enum?: string[]
}

export function addNewCommand(program: Command): void {
  program
    .command('new')
    .description('write a project from a template; without a file, list the templates or their questions')
    .argument('[template]')
    .argument('[file]')
    .addOption(setOption('answer a question; may be repeated'))
    .action(async (name: string | undefined, file: string | undefined, { set = [] }: Pick<ModelOptions, 'set'>) => {
      const { listTemplates, projectFromTemplate } = await import('../../solver/templates')
      if (name === undefined)
        return listTemplates().forEach((template) => print(`${template.name}: ${template.description}`))
      const project = projectFromTemplate(name, Object.fromEntries(set))
      if (file !== undefined && existsSync(file)) throw InputError.at(file, 'there is such a file already')
      if (file !== undefined) return saveProject(file, project)
      const { properties } = listTemplates().find((template) => template.name === name)!.questions as {
        properties: Record<string, Question>
      }
      for (const [key, question] of Object.entries(properties)) {
        print(`${key} = ${question.default}: ${question.title}${question.enum ? ` (${question.enum.join(', ')})` : ''}`)
      }
    })
}
