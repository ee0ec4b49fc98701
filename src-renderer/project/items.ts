import { IDENTIFIER } from '../../solver/math/expression/parse'
import type { Collection } from '../../solver/model/schema/project'
import { notify } from '../app/notices'
import { initialValue, typeOf, type Schema } from '../forms/schema'
import { itemSchemaOf, itemsOf, nounOf, projectSchema, type Item } from './collections'
import { applyPatch, type Patch } from './patch'
import { followRenames } from './renaming'
import { useProject } from './store'

/** One of the things that can be added to a collection. */
export interface ItemKind {
  id: string
  title: string
  description?: string
  create(): Omit<Item, 'name'>
}

/** The variants of an item, or of its one field that has variants, such as the shape of a part. */
export function kindsOf(collection: Collection): ItemKind[] {
  const schema = itemSchemaOf(collection)
  const blank = (of: Schema): Item => initialValue(of, firstReferable) as Item
  const inner = schema.required?.find((key) => schema.properties![key].oneOf)
  const variants = schema.oneOf ?? (inner ? schema.properties![inner].oneOf : undefined)
  if (!variants) return [{ id: nounOf(collection), title: nounOf(collection), create: () => blank(schema) }]
  // A listed mesh comes from a file; nobody types one.
  const isTyped = (variant: Schema): boolean => !inner || typeOf(variant) !== 'explicit'
  return variants.filter(isTyped).map((variant) => ({
    id: typeOf(variant),
    title: variant.title!,
    description: variant.description,
    create: () => (inner ? { ...blank(schema), [inner]: blank(variant) } : blank(variant)),
  }))
}

/** Any material will do as a start, but a load on an arbitrary face would be a trap. */
export function firstReferable({ refers }: Schema): string | undefined {
  return refers && refers !== 'selections' ? itemsOf(useProject().data, refers).at(-1)?.name : undefined
}

/** Expressions use both, so they share their names. */
const NAMED_IN_EXPRESSIONS: Collection[] = ['parameters', 'probes']

function freeName(collection: Collection, wish: string): string {
  const inExpressions = NAMED_IN_EXPRESSIONS.includes(collection)
  const rivals = (inExpressions ? NAMED_IN_EXPRESSIONS : [collection]).flatMap((list) =>
    itemsOf(useProject().data, list),
  )
  const taken = new Set(rivals.map(({ name }) => name))
  const base = inExpressions ? wish.replaceAll('-', '_') : wish
  let name = base
  for (let count = 2; taken.has(name); count++) name = `${base}${count}`
  return name
}

/** Gives the index of the new item, whose name is made unique. */
export function addItem(collection: Collection, { name: wish, ...fields }: Item): number {
  const project = useProject()
  const index = itemsOf(project.data, collection).length
  const value = { name: freeName(collection, wish), ...fields }
  project.edit(`Add ${nounOf(collection)} “${value.name}”`, [{ op: 'insert', path: [collection, index], value }])
  return index
}

export function removeItem(collection: Collection, index: number): void {
  const project = useProject()
  const { name } = itemsOf(project.data, collection)[index]
  project.edit(`Delete ${nounOf(collection)} “${name}”`, [{ op: 'remove', path: [collection, index] }])
}

export function moveItem(collection: Collection, from: number, to: number): void {
  const project = useProject()
  const value = itemsOf(project.data, collection)[from]
  project.edit(`Move ${nounOf(collection)} “${value.name}”`, [
    { op: 'remove', path: [collection, from] },
    { op: 'insert', path: [collection, to], value },
  ])
}

/** A name that would merge the references of two items, or break expressions, cannot be put right by another rename. */
function objectionTo(name: string, collection: Collection): string | undefined {
  if (itemsOf(useProject().data, collection).some((item) => item.name === name)) {
    return `Another ${nounOf(collection)} is already called “${name}”.`
  }
  if (collection !== 'parameters' || IDENTIFIER.test(name)) return undefined
  return "A parameter's name is letters, digits and underscores, and starts with a letter."
}

/** Puts a new version in place of an item. References follow a change of its name, in the same step of undo. */
export function replaceItem(collection: Collection, index: number, item: Item): void {
  const project = useProject()
  const before = itemsOf(project.data, collection)[index]
  const objection = item.name === before.name ? undefined : objectionTo(item.name, collection)
  if (objection) return notify('warning', objection)
  const patch: Patch = [{ op: 'set', path: [collection, index], value: item }]
  const [changed] = applyPatch(project.data, patch)
  const consequences = followRenames(projectSchema(), changed, collection, before, item)
  project.edit(`Edit ${nounOf(collection)} “${item.name}”`, [...patch, ...consequences])
}
