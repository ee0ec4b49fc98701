import { Option, type Command } from 'commander'
import { assignmentOf, collect, threadsOption, wholeNumber, withModelOptions } from './model-options'
import { aboutFile } from './output'
import type { StudyFlags } from './study'

export function addStudyCommand(program: Command): void {
  const kinds = ['name', 'table', 'converge', 'vary']
  const kind = (flags: string, description: string): Option => {
    const option = new Option(flags, description)
    return option.conflicts(kinds.filter((other) => other !== option.name()))
  }
  withModelOptions(program.command('study'))
    .description("solve a model many times: as the options say, or as the project's own study does")
    .argument('<file>')
    .addOption(
      kind('--vary <name=values>', 'such as mu=1,2,5 or mu=1:5:9; repeat it for a grid').argParser(
        collect(assignmentOf),
      ),
    )
    .addOption(kind('--table <file>', 'a table with a parameter in each column and a run in each row'))
    .addOption(kind('--converge [parameter]', 'refine the mesh, or raise a count of divisions, and extrapolate'))
    .addOption(kind('--name <study>', "which of the project's studies"))
    .option('--levels <count>', 'with --converge: how many meshes (default: 3)', wholeNumber(7))
    .option('--seek <probe=target>', 'with --vary NAME=FROM,TO: find the value that meets the target', assignmentOf)
    .option('-o, --output <dir>', 'folder for the runs and study.csv (default: within NAME.results)')
    .addOption(threadsOption())
    .option('--resume', 'keep the runs that have ended')
    .option('--slurm', 'submit the runs as a Slurm job array, and collect them')
    .option('--sbatch <flag>', 'with --slurm: a flag for sbatch, such as --time=60; may be repeated', collect(String))
    .action((file: string, flags: StudyFlags) =>
      aboutFile(file, async () => (await import('./study')).study(file, flags)),
    )
}
