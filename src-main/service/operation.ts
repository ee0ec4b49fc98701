import type { z } from 'zod'
import { InputError } from '../../solver/problems'

/** Something that the window can ask for by name. The window's client takes its types from these. */
export interface Operation<Context, Input = never, Output = unknown> {
  run(context: Context, input: Input): Promise<Output>
}

export type Define<Context> = <Schema extends z.ZodType, Output>(
  input: Schema,
  run: (context: Context, input: z.output<Schema>) => Output,
) => Operation<Context, z.input<Schema>, Awaited<Output>>

/** Gives the function that defines operations on one kind of context, and checks their input. */
export function operationsOn<Context>(): Define<Context> {
  return (schema, run) => ({
    async run(context, input) {
      const { data, error } = schema.safeParse(input)
      if (error) throw InputError.at(['request', ...error.issues[0].path].join(', '), error.issues[0].message)
      return (await run(context, data)) as never
    },
  })
}

export function perform<Context>(
  operations: Record<string, Operation<Context>>,
  name: string,
  context: Context,
  input: unknown,
): Promise<unknown> {
  if (!Object.hasOwn(operations, name)) throw InputError.at('request', `there is no operation "${name}"`)
  return operations[name].run(context, input as never)
}
