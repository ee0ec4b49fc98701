import type { Command } from 'commander'
import { withCadOptions, withModelOptions, type ModelOptions } from './model-options'

export function addConvertCommand(program: Command): void {
  withCadOptions(withModelOptions(program.command('convert')))
    .description('write a model, mesh or CAD file in another format, or the deformed surface of results as STL')
    .argument('<input>', 'a file, or a folder of results')
    .argument('<output>', 'a .pliant, .inp, .msh, .vtu or .stl file')
    .action(async (input: string, output: string, options: ModelOptions) => {
      const { convert } = await import('./convert')
      await convert(input, output, options)
    })
}
