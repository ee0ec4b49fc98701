import { IDENTIFIER } from '../../solver/math/expression/parse'
import type { Collection, Project } from '../../solver/model/schema/project'
import type { Path } from '../../solver/problems'
import { shapeOf, type Schema } from '../forms/schema'
import type { Item } from './collections'
import type { Patch } from './patch'

/** Gives the new content of one text field. */
type Rewrite = (text: string, field: Schema) => string

/** Numbers come first, so that the `e3` of `1e3` is not taken for a name. A name before a bracket is a function. */
const EXPRESSION_TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[\p{L}_][\p{L}\p{N}_]*(?:\s*\()?/gu

function rewriteTexts(schema: Schema, value: unknown, rewrite: Rewrite, path: Path = []): Patch {
  if (typeof value === 'string') {
    const text = rewrite(value, schema)
    return text === value ? [] : [{ op: 'set', path, value: text }]
  }
  if (typeof value !== 'object' || value === null || schema.widget === 'data') return []
  const { properties, prefixItems, items } = shapeOf(schema, value)
  return Object.entries(value).flatMap(([name, entry]) => {
    const key = Array.isArray(value) ? Number(name) : name
    const field = typeof key === 'number' ? (prefixItems?.[key] ?? items) : properties?.[key]
    return field ? rewriteTexts(field, entry, rewrite, [...path, key]) : []
  })
}

function rewriteFor(collection: Collection, from: string, to: string): Rewrite {
  const inExpression = (text: string): string =>
    text.replace(EXPRESSION_TOKEN, (token) => (token === from ? to : token))
  return (text, field) => {
    if (collection === 'parameters' && field.widget === 'number') return inExpression(text)
    if (field.mentions?.some((mentioned) => mentioned === collection)) {
      return IDENTIFIER.test(to) ? inExpression(text) : text
    }
    // A part gives its name to a selection, and to `part.face` for each of its faces.
    if (collection === 'parts' && field.refers === 'selections' && `${text}.`.startsWith(`${from}.`)) {
      return to + text.slice(from.length)
    }
    return field.refers === collection && text === from ? to : text
  }
}

/** A layer or region `a` also names the faces `a/b` and `a.zMax` of its part. */
function rewriteWithin(part: string, from: string, to: string): Rewrite {
  return (text, { refers }) => {
    if (refers !== 'selections' || !text.startsWith(`${part}.`)) return text
    const inner = text.slice(part.length + 1)
    return `${part}.${inner === from ? to : inner.replace(/[^./]+/g, (word) => (word === from ? to : word))}`
  }
}

/** The old and new names of entries within a part, such as the layers of a tube. */
function innerRenames(before: unknown, after: unknown): [string, string][] {
  if (before === after || typeof before !== 'object' || typeof after !== 'object' || !before || !after) return []
  if (Array.isArray(before) && before.length !== (after as unknown[]).length) return []
  return Object.entries(before).flatMap(([key, old]): [string, string][] => {
    const now = (after as Record<string, unknown>)[key]
    return key === 'name' && typeof now === 'string' && now !== old ? [[old, now]] : innerRenames(old, now)
  })
}

/** What else must change in a project in which one item has just become `after`. */
export function followRenames(
  schema: Schema,
  project: Project,
  collection: Collection,
  before: Item,
  after: Item,
): Patch {
  const rewrites = before.name === after.name ? [] : [rewriteFor(collection, before.name, after.name)]
  for (const [from, to] of collection === 'parts' ? innerRenames(before.mesh, after.mesh) : []) {
    rewrites.push(rewriteWithin(after.name, from, to))
  }
  if (rewrites.length === 0) return []
  return rewriteTexts(schema, project, (text, field) =>
    rewrites.reduce((current, rewrite) => rewrite(current, field), text),
  )
}

/** The names of the selections that an item refers to. */
export function selectionsUsedBy(schema: Schema, item: Item): string[] {
  const names: string[] = []
  rewriteTexts(schema, item, (text, { refers }) => {
    if (refers === 'selections') names.push(text)
    return text
  })
  return names
}
