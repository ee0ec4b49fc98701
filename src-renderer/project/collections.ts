import type { Collection, Project } from '../../solver/model/schema/project'
import { session } from '../app/session'
import type { Schema } from '../forms/schema'

/** An entry of one of the project's lists. */
export interface Item {
  name: string
  type?: string
  [field: string]: unknown
}

export const projectSchema = (): Schema => session.schema as Schema

/** The project's lists of named items, in the schema's order. */
export function collections(): Collection[] {
  const entries = Object.entries(projectSchema().properties!)
  return entries.filter(([, { type, widget }]) => type === 'array' && !widget).map(([key]) => key as Collection)
}

export const titleOf = (collection: Collection): string => projectSchema().properties![collection].title!
export const itemSchemaOf = (collection: Collection): Schema => projectSchema().properties![collection].items as Schema
export { nounOf } from '../../solver/problems'
export const itemsOf = (project: Project, collection: Collection): Item[] => (project[collection] ?? []) as Item[]
