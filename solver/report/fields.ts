// Any item of a project in words, by the titles and units of its schema.
import { withUnit } from '../math/format'
import { unitOf, type UnitSystem } from '../math/quantities'
import type { CheckedModel } from '../model/checked-model'
import { resolveNumber } from '../model/numbers'
import type { FieldNotes } from '../model/schema/fields'
import { figureOf } from './html'

export interface Schema extends Partial<FieldNotes> {
  const?: unknown
  default?: unknown
  equation?: string
  properties?: Record<string, Schema>
  oneOf?: Schema[]
  items?: Schema | false
  prefixItems?: Schema[]
}
type Fields = Record<string, unknown>

/** A list of more entries than this is data, and is only counted. */
const LONGEST_LIST = 24

export const variantOf = (schema: Schema, value: unknown): Schema =>
  schema.oneOf?.find(({ properties }) => properties!.type.const === (value as Fields).type) ?? schema

export class FieldWriter {
  private readonly units: UnitSystem

  constructor(private readonly model: CheckedModel) {
    this.units = model.settings.units
  }

  /** Titles and values: of the fields that are given, and of the usual ones that have their defaults. */
  fieldsOf(schema: Schema, value: Fields): [string, string][] {
    const properties = variantOf(schema, value).properties!
    return Object.entries(properties).flatMap(([key, field]): [string, string][] => {
      const applies = Object.entries(field.shownIf ?? {}).every(([other, values]) =>
        values.includes((value[other] ?? properties[other].default) as string),
      )
      const entry = value[key] ?? (applies && !(field.advanced && field.widget) ? field.default : undefined)
      const text = entry === undefined || field.const !== undefined || key === 'name' ? '' : this.textOf(field, entry)
      return text ? [[field.title ?? key, text]] : []
    })
  }

  /** With the title of its type, if it has one. */
  inLine(schema: Schema, value: Fields): string {
    const fields = this.fieldsOf(schema, value).map(([title, text]) => `${title}: ${text}`)
    return [schema.oneOf && variantOf(schema, value).title, ...fields].filter(Boolean).join('; ')
  }

  private textOf(schema: Schema, value: unknown): string {
    if (schema.widget === 'number')
      return withUnit(this.numberOf(value as number | string), unitOf(schema.quantity ?? 'ratio', this.units))
    if (Array.isArray(value)) {
      if (schema.widget === 'data' || value.length > LONGEST_LIST)
        return `${value.length} ${value.length === 1 ? 'entry' : 'entries'}`
      const texts = value.map((entry, k) => this.textOf(schema.prefixItems?.[k] ?? (schema.items as Schema), entry))
      return schema.prefixItems ? `(${texts.join(', ')})` : texts.join(', ')
    }
    if (typeof value === 'object')
      return `[${[(value as Fields).name, this.inLine(schema, value as Fields)].filter(Boolean).join(': ')}]`
    if (typeof value === 'boolean') return value ? 'yes' : 'no'
    return (schema.labels as Record<string, string> | undefined)?.[value as string] ?? String(value)
  }

  private numberOf(value: number | string): string {
    if (typeof value === 'number') return figureOf(value, 10)
    try {
      return `${value} = ${figureOf(resolveNumber(value, this.model.scope))}`
    } catch {
      // It varies with position or time.
      return value
    }
  }
}
