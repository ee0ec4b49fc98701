import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Collection } from '../../solver/model/schema/project'
import { useSetting } from '../app/session'
import { itemsOf } from '../project/collections'
import { useProject } from '../project/store'

/** The project itself, one of its collections, or an item. */
export interface TreePlace {
  collection?: Collection
  index?: number
}

/** What the user is looking at. */
export const useWorkbench = defineStore('workbench', () => {
  const project = useProject()
  const mode = ref<'model' | 'results'>('model')
  const chosen = shallowRef<TreePlace>({})
  const drawerPanel = ref('problems')
  const drawerOpen = useSetting('drawerOpen', true)

  const item = computed(() => {
    const { collection, index } = chosen.value
    return collection && index !== undefined ? itemsOf(project.data, collection).at(index) : undefined
  })
  /** An undo may have taken the chosen item away. */
  const place = computed((): TreePlace => (item.value ? chosen.value : { collection: chosen.value.collection }))

  function select(next: TreePlace): void {
    chosen.value = next
    mode.value = 'model'
  }

  function showPanel(id: string): void {
    drawerPanel.value = id
    drawerOpen.value = true
  }

  /** Brings a panel forward, in an open drawer, whenever the occasion arises or changes. */
  function offerPanel(id: string, occasion: () => unknown): void {
    watch(
      () => JSON.stringify(occasion() || null),
      (now) => {
        if (now === 'null') drawerPanel.value = drawerPanel.value === id ? 'problems' : drawerPanel.value
        // Someone who is working through the list of problems keeps it.
        else if (!document.activeElement?.closest('[role=tabpanel]')) drawerPanel.value = id
      },
    )
  }

  watch(
    () => project.id,
    () => {
      select(project.data.parameters?.length ? { collection: 'parameters' } : {})
      drawerPanel.value = 'problems'
    },
    { immediate: true },
  )

  return { mode, place, item, drawerPanel, drawerOpen, select, showPanel, offerPanel }
})
