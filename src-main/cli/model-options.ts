import { InvalidArgumentError, Option, type Command } from 'commander'
import type { CadOptions } from '../../solver/formats/cad/mesh-cad'
import { DIALECTS, readModel, type Dialect, type LoadedModel } from '../../solver/formats/read-model'
import { withParameters } from '../../solver/model/parameters'

export interface ModelOptions extends CadOptions {
  set?: [string, number | string][]
  dialect: Dialect
}

export function assignmentOf(text: string): [name: string, value: string] {
  const [, name, value] = /^\s*([^=\s]+)\s*=\s*(\S.*)$/.exec(text) ?? []
  if (!name) throw new InvalidArgumentError('Write it as NAME=VALUE.')
  return [name, value]
}

/** Reads an option that may be repeated. */
export const collect =
  <T>(read: (text: string) => T) =>
  (text: string, earlier: T[] = []): T[] => [...earlier, read(text)]

export const wholeNumber =
  (most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text)
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`)
  }

const addAssignment = collect((text) => {
  const [name, value] = assignmentOf(text)
  return [name, Number.isFinite(Number(value)) ? Number(value) : value]
})

export function setOption(description: string): Option {
  return new Option('--set <name=value>', description).argParser(addAssignment)
}

export function withModelOptions(command: Command): Command {
  return command
    .addOption(setOption('give a parameter another value or expression; may be repeated'))
    .addOption(new Option('--dialect <program>', 'whose meaning an input deck has').choices(DIALECTS).default('abaqus'))
}

export function withCadOptions(command: Command): Command {
  return command
    .option('--size <mm>', 'for CAD: the largest element (default: a tenth of the diagonal)', Number)
    .option('--curvature <count>', 'for CAD: elements around a full circle, or 0 (default: 12)', Number)
    .option('--order <order>', 'for CAD: 1 or 2 (default: 2)', Number)
    .option('--gmsh <program>', 'for CAD: where Gmsh is, if not on the PATH')
}

export async function loadModel(file: string, { set = [], ...options }: ModelOptions): Promise<LoadedModel> {
  const loaded = await readModel(file, options)
  return { ...loaded, project: withParameters(loaded.project, Object.fromEntries(set)) }
}

export function threadsOption(): Option {
  return new Option('--threads <count>', 'solver threads (default: one per core)').argParser(wholeNumber(256))
}
