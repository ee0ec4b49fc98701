import type { FieldNotes } from '../../solver/model/schema/fields'

/** The part of JSON Schema that the project's schema uses, with its notes for forms. */
export interface Schema extends Partial<FieldNotes> {
  type?: string | string[]
  const?: unknown
  enum?: string[]
  default?: unknown
  properties?: Record<string, Schema>
  required?: string[]
  /** Alternatives, told apart by their `type`. */
  oneOf?: Schema[]
  items?: Schema | false
  prefixItems?: Schema[]
  minItems?: number
  maxItems?: number
  minLength?: number
  equation?: string
}

export type Fields = Record<string, unknown>

export const typeOf = (variant: Schema): string => variant.properties!.type.const as string

/** The alternative that a value has taken, or the schema itself if it has no alternatives. */
export function shapeOf(schema: Schema, value: unknown): Schema {
  return schema.oneOf?.find((variant) => typeOf(variant) === (value as Fields | undefined)?.type) ?? schema
}

/** Whether the choices in an object give one of its fields a meaning. */
export function applies({ properties }: Schema, key: string, value: Fields = {}): boolean {
  return Object.entries(properties![key].shownIf ?? {}).every(([other, values]) =>
    values.includes((value[other] ?? properties![other].default) as string),
  )
}

/** An edited object, in which the usual fields come and go with the choices that they belong to. */
export function followingChoices(schema: Schema, before: Fields | undefined, after: Fields): Fields {
  const changes = Object.entries(schema.properties!)
    .filter(([key, { usual }]) => usual && applies(schema, key, before) !== applies(schema, key, after))
    .map(([key, field]) => [key, applies(schema, key, after) ? (after[key] ?? initialValue(field)) : undefined])
  return Object.fromEntries(
    Object.entries({ ...after, ...Object.fromEntries(changes) }).filter(([, entry]) => entry !== undefined),
  )
}

/** What a new value starts as: the examples of its required fields. `suggest` may know better. */
export function initialValue(schema: Schema, suggest?: (field: Schema) => unknown): unknown {
  const given = schema.const ?? suggest?.(schema) ?? schema.example ?? schema.default
  if (given !== undefined) return given
  const { oneOf, properties, required = [], prefixItems, items, minItems = 0, type } = schema
  if (oneOf) return initialValue(oneOf[0], suggest)
  if (properties) {
    const keys = Object.keys(properties).filter(
      (key) => required.includes(key) || (properties[key].usual && applies(schema, key)),
    )
    return Object.fromEntries(keys.map((key) => [key, initialValue(properties[key], suggest)]))
  }
  if (prefixItems) return prefixItems.map((entry) => initialValue(entry, suggest))
  if (items) return Array.from({ length: minItems }, () => initialValue(items, suggest))
  if (schema.enum) return schema.enum[0]
  return type === 'string' ? '' : type === 'boolean' ? false : 0
}

/** Whether a value means the same, and is allowed, in the other field. */
function carriesOver(value: unknown, from: Schema | undefined, to: Schema): boolean {
  if (!from || to.const !== undefined) return false
  // What the user has left as it came suits only the alternative that it came with.
  if ((to.example ?? to.default) !== undefined && JSON.stringify(value) === JSON.stringify(from.example)) return false
  if (to.enum) return to.enum.includes(value as string)
  const essence = ({ type, widget, quantity, refers, items, properties, oneOf, prefixItems }: Schema): string =>
    JSON.stringify([type, widget, quantity, refers, items, properties, oneOf, prefixItems?.length])
  return essence(from) === essence(to)
}

/** A value of another alternative, which keeps what the two have in common. */
export function asVariant(value: Fields, from: Schema, to: Schema): Fields {
  const kept = Object.entries(value).filter(
    ([key, entry]) => to.properties![key] && carriesOver(entry, from.properties?.[key], to.properties![key]),
  )
  const initial = initialValue(to) as Fields
  return followingChoices(to, initial, { ...initial, ...Object.fromEntries(kept) })
}
