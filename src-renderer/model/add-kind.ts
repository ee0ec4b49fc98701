import type { Collection } from '../../solver/model/schema/project'
import { addItem, type ItemKind } from '../project/items'
import { useWorkbench } from '../workbench/store'

/** Adds a new item, and shows its form. */
export function addKind(collection: Collection, kind: ItemKind): void {
  const index = addItem(collection, { ...kind.create(), name: kind.id })
  useWorkbench().select({ collection, index })
}
