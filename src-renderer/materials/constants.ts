import { formatNumber, withUnit } from '../controls/format'
import type { Fields, Schema } from '../forms/schema'
import { useProject } from '../project/store'

/** The constants that a material gives, as titles and values to read. Each entry of a list is one line. */
export function constantsOf(schema: Schema, material: Fields): [string, string][] {
  return Object.entries(schema.properties!).flatMap(([key, field]): [string, string][] => {
    const value = material[key]
    if (value === undefined || ['name', 'type', 'source'].includes(key)) return []
    if (field.widget === 'constants')
      return (value as Fields[]).map(({ name, value }) => [String(name), formatNumber(Number(value), 6)])
    if (field.properties) return constantsOf(field, value as Fields)
    if (Array.isArray(value)) {
      const line = (entry: Fields): string =>
        constantsOf(field.items as Schema, entry)
          .map((constant) => constant.join(' '))
          .join(', ')
      return [[field.title!, value.map(line).join('\n')]]
    }
    if (typeof value === 'number')
      return [[field.title!, withUnit(formatNumber(value, 6), useProject().unitOf(field.quantity))]]
    const labels: Fields = { true: 'Yes', false: 'No', ...(field.labels as Record<string, string>) }
    return [[field.title!, String(labels[String(value)] ?? value)]]
  })
}
