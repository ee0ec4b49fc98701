import { Copy, Trash2 } from '@lucide/vue'
import type { Command } from '../commands/command'
import { collections, itemsOf, nounOf } from '../project/collections'
import { addItem, kindsOf, moveItem, removeItem } from '../project/items'
import { useProject } from '../project/store'
import { useWorkbench, type TreePlace } from '../workbench/store'
import { addKind } from './add-kind'

/** Commands on the chosen item, and one to add each kind of item that the schema knows. */
export function itemCommands(): Command[] {
  const project = useProject()
  const workbench = useWorkbench()
  const chosen = (): Required<TreePlace> => workbench.place as Required<TreePlace>
  const enabled = (): boolean => workbench.mode === 'model' && workbench.item !== undefined

  function duplicate(): void {
    const { collection } = chosen()
    workbench.select({ collection, index: addItem(collection, workbench.item!) })
  }

  function remove(): void {
    const { collection, index } = chosen()
    workbench.select({ collection })
    removeItem(collection, index)
  }

  const move = (direction: 'Up' | 'Down', by: number): Command => ({
    id: `edit.move${direction}`,
    title: `Move the item ${direction.toLowerCase()}`,
    menu: ['Edit', 21 + by],
    enabled: () => enabled() && itemsOf(project.data, chosen().collection)[chosen().index + by] !== undefined,
    run() {
      const { collection, index } = chosen()
      moveItem(collection, index, index + by)
      workbench.select({ collection, index: index + by })
    },
  })

  const additions = collections().flatMap((collection) =>
    kindsOf(collection).map((kind): Command => ({
      id: `add.${collection}.${kind.id}`,
      title: `Add ${nounOf(collection)}${kind.id !== nounOf(collection) ? `: ${kind.title}` : ''}`,
      enabled: () => project.id !== undefined,
      run: () => addKind(collection, kind),
    })),
  )

  return [
    {
      id: 'edit.duplicate',
      title: 'Duplicate',
      menu: ['Edit', 10],
      shortcut: 'Mod+D',
      icon: Copy,
      enabled,
      run: duplicate,
    },
    { id: 'edit.delete', title: 'Delete', menu: ['Edit', 11], icon: Trash2, enabled, run: remove },
    move('Up', -1),
    move('Down', 1),
    ...additions,
  ]
}
