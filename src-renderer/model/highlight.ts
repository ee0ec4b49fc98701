import { defineStore } from 'pinia'
import { computed, nextTick, shallowRef, watch } from 'vue'
import type { Collection } from '../../solver/model/schema/project'
import type { Problem } from '../../solver/problems'
import type { InputOf, ModelTasks, OutputOf } from '../../src-main/service/api'
import { pathMark } from '../forms/field'
import { collections, itemSchemaOf } from '../project/collections'
import { selectionsUsedBy } from '../project/renaming'
import { useProject } from '../project/store'
import { useWorkbench } from '../workbench/store'
import { useCheck } from './check'

type Target = InputOf<ModelTasks['highlight']>
type Culprits = Pick<Problem, 'elements' | 'nodes'>

/** What stands out on the model: the culprits of a problem, or else what the chosen item acts on. */
export const useHighlight = defineStore('highlight', () => {
  const project = useProject()
  const workbench = useWorkbench()
  const check = useCheck()
  const culprits = shallowRef<Culprits>()
  const caption = shallowRef('')
  const shape = shallowRef<OutputOf<ModelTasks['highlight']> & { isFault: boolean }>()

  const target = computed((): Target | undefined => {
    const { item, place } = workbench
    if (culprits.value || !item) return culprits.value
    const isSelection = place.collection === 'selections' || place.collection === 'parts'
    const names = isSelection ? [item.name] : selectionsUsedBy(itemSchemaOf(place.collection!), item)
    // To colour everything would single out nothing.
    const isWhole = (name: string): boolean =>
      check.selections.some(
        (set) => set.name === name && set.entity === 'elements' && set.count === check.outcome?.elements,
      )
    const selections = names.filter((name) => !isWhole(name))
    return selections.length ? { selections } : undefined
  })

  watch([target, () => check.outcome], async ([wanted], _, onCleanup) => {
    let outdated = false
    onCleanup(() => (outdated = true))
    // The check reports a meshing thread that fails.
    const found = wanted && (await project.link?.model('highlight', wanted).catch(() => undefined))
    const isFault = wanted === culprits.value
    if (!outdated) shape.value = found && { ...found, isFault }
  })
  watch([() => workbench.place, () => project.data], () => (culprits.value = undefined), { flush: 'sync' })

  function showCulprits({ elements, nodes }: Culprits, words = 'The trouble is marked in red.'): void {
    caption.value = words
    workbench.mode = 'model'
    culprits.value = elements?.length || nodes?.length ? { elements, nodes } : undefined
  }

  /** Leads to the cause of a problem: its item, its field and its place on the mesh. */
  async function reveal(problem: Problem): Promise<void> {
    const { path = [] } = problem
    const [key, index] = path as [Collection, number?]
    if (path.length) workbench.select(collections().includes(key) ? { collection: key, index } : {})
    showCulprits(problem)
    await nextTick()
    const fields = path.map((_, depth) =>
      document.querySelector(`[data-path="${CSS.escape(pathMark(path.slice(0, depth + 1)))}"]`),
    )
    fields.findLast(Boolean)?.querySelector<HTMLElement>('input, select, textarea')?.focus()
  }

  return { shape, selections: computed(() => target.value?.selections ?? []), caption, showCulprits, reveal }
})
