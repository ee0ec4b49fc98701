import type { Collection } from '../../solver/model/schema/project'
import { allCommands } from '../app/features'
import { addItem, type ItemKind } from '../project/items'
import { useWorkbench } from '../workbench/store'
import { withCompanions } from './companions'

/** Adds a new item, and shows its form. */
export function addKind(collection: Collection, kind: ItemKind): void {
  const index = withCompanions(() => addItem(collection, { ...kind.create(), name: kind.id }))
  useWorkbench().select({ collection, index })
}

/** The ways to add to a collection that features offer, beside its kinds. */
export function otherWaysToAdd(collection: Collection): { id: string; title: string; description: string }[] {
  return allCommands().flatMap(({ id, adds }) => (adds?.to === collection ? { id, ...adds } : []))
}
