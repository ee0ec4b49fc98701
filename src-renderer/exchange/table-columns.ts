import type { Schema } from '../forms/schema'

/** The columns of a field that is a list of rows of numbers, by their keys; nothing for any other field. */
export function columnsOf({ items }: Schema): [string, Schema][] | undefined {
  const row = items as Schema | undefined
  const columns = Object.entries(row?.prefixItems ?? row?.properties ?? {}) as [string, Schema][]
  return columns.length > 1 && columns.every(([, { widget }]) => widget === 'number') ? columns : undefined
}
