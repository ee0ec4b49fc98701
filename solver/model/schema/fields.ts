// The building blocks of the project schema. A schema's input type is the document as it is saved, where a number
// may be an expression; its output type is the model, where every expression has been worked out.
import { z } from 'zod'
import type { Scope } from '../../math/expression/evaluate'
import { IDENTIFIER, type Expression } from '../../math/expression/parse'
import type { Quantity } from '../../math/quantities'
import type { Vector } from '../../math/vector'
import type { Bounds } from '../../materials/material'
import { Refusal } from '../../problems'
import { POSITION_AND_TIME, resolveExpression, resolveNumber } from '../numbers'

export type Referable =
  'selections' | 'materials' | 'frames' | 'amplitudes' | 'steps' | 'probes' | 'conditions' | 'parameters'

/** What the JSON Schema, and through it the window's forms, are told about a field. */
export interface FieldNotes {
  title: string
  description?: string
  widget?:
    'number' | 'vector' | 'reference' | 'table' | 'data' | 'text' | 'profile' | 'operations' | 'energy' | 'constants'
  quantity?: Quantity
  /** The collection whose names a reference may hold. */
  refers?: Referable
  /** For a reference to a selection: what a pick takes at first. By default, faces. */
  picks?: 'nodes' | 'elements'
  /** For a text that is an expression: the collections whose names it may use. */
  mentions?: ('parameters' | 'probes')[]
  /** What a new item starts with, where the field has no default. */
  example?: unknown
  /** Labels of the values of a choice, or of the entries of a vector or row. */
  labels?: Record<string, string> | string[]
  /** Shown only on request. */
  advanced?: boolean
  /** For an optional field: a new item has it all the same. */
  usual?: boolean
  /** Shown only while it has a value, or each of these fields beside it has one of these. */
  shownIf?: Record<string, string[]>
}

export type Numeric = number | string
export type NumericVector = [Numeric, Numeric, Numeric]
type Field<Output, Input> = z.ZodType<Output, Input>
type Notes = Partial<FieldNotes>

let currentScope: Scope | undefined

/** Parses with the parameters in scope. Outside of this, a schema checks the shape of a document and no values. */
export function withScope<T>(scope: Scope, parse: () => T): T {
  currentScope = scope
  try {
    return parse()
  } finally {
    currentScope = undefined
  }
}

export const numberOrText = z.union([z.number(), z.string()], {
  error: ({ input }) => (input === undefined ? 'is missing' : 'must be a number, or an expression in quotes'),
})

/** As `meta`, for a new schema. It spares a copy, and hundreds of those slow the start. */
function noted<Schema extends z.ZodType>(schema: Schema, notes: z.GlobalMeta): Schema {
  z.globalRegistry.add(schema, notes)
  return schema
}

function resolving<Output>(resolve: (value: Numeric, scope: Scope) => Output, notes: Notes): Field<Output, Numeric> {
  const field = numberOrText.transform((value, context) => {
    try {
      return currentScope ? resolve(value, currentScope) : (value as Output)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      context.addIssue({ code: 'custom', message: error.message })
      return z.NEVER
    }
  })
  return noted(field, { widget: 'number', ...notes })
}

export function number(title: string, quantity: Quantity, options: Bounds & Notes = {}): Field<number, Numeric> {
  const { above, atLeast, below, atMost, whole, ...notes } = options
  const bounds = { above, atLeast, below, atMost, whole }
  return resolving((value, scope) => resolveNumber(value, scope, bounds), { title, quantity, ...notes })
}

export function size(title: string, example: number, notes: Notes = {}): Field<number, Numeric> {
  return number(title, 'length', { above: 0, example, ...notes })
}

export function count(title: string, example: number, notes: Notes = {}): Field<number, Numeric> {
  return number(title, 'ratio', { atLeast: 1, whole: true, example, ...notes })
}

/** A value that may vary with the `free` names: by default, position and time. */
export function varying(
  title: string,
  quantity: Quantity,
  notes: Notes = {},
  free: readonly string[] = POSITION_AND_TIME,
): Field<Expression, Numeric> {
  return resolving((value, scope) => resolveExpression(value, scope, free), { title, quantity, ...notes })
}

export function triple<Output>(
  title: string,
  entry: Field<Output, Numeric>,
  notes: Notes = {},
): Field<readonly [Output, Output, Output], NumericVector> {
  const tuple = z.tuple([entry, entry, entry], { error: 'must be a list of three numbers' })
  return noted(tuple, { title, widget: 'vector', quantity: (entry.meta() as Notes).quantity, ...notes })
}

export function point(title: string, notes: Notes = {}): Field<Vector, NumericVector> {
  return triple(title, number(title, 'length'), { example: [0, 0, 0], ...notes })
}

export function direction(title: string, notes: Notes = {}): Field<Vector, NumericVector> {
  return triple(title, number(title, 'ratio'), { example: [0, 0, 1], ...notes }).refine(
    (vector) => !currentScope || vector.some((entry) => entry !== 0),
    'a direction cannot be zero',
  )
}

export function choice<const Value extends string>(
  title: string,
  labels: Record<Value, string>,
  notes: Notes = {},
): Field<Value, Value> {
  return noted(z.enum(Object.keys(labels) as [Value, ...Value[]]), { title, labels, ...notes }) as Field<Value, Value>
}

export function toggle(title: string, initial: boolean, notes: Notes = {}): z.ZodPrefault<z.ZodBoolean> {
  return noted(z.boolean(), { title, ...notes }).prefault(initial)
}

export function reference(title: string, refers: Referable, notes: Notes = {}): z.ZodString {
  return noted(z.string(), { title, widget: 'reference', refers, example: '', ...notes })
}

export const name = z.string().min(1, 'cannot be empty').meta({ title: 'Name' })

export const identifier = name.refine(
  (text) => !currentScope || IDENTIFIER.test(text),
  'must be letters, digits and underscores, and start with a letter, so that expressions can use it',
)

/** One alternative of a union that is told apart by `type`. */
export function variant<const Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  notes: Pick<FieldNotes, 'title' | 'description'> & { equation?: string },
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict> {
  return noted(z.strictObject({ type: z.literal(type), ...shape }), { ...notes })
}

/** Bulk numbers, checked by a plain loop: a schema per entry would take seconds on a large mesh. */
export function numberList(title: string, kind: 'integer' | 'number'): Field<number[], number[]> {
  const isValid = kind === 'integer' ? (value: unknown): boolean => value === ((value as number) | 0) : Number.isFinite
  const list = z.unknown().refine((value) => Array.isArray(value) && value.every(isValid), `must be a list of ${kind}s`)
  return list.meta({ title, widget: 'data', type: 'array', items: { type: kind }, example: [] }) as Field<
    number[],
    number[]
  >
}
