import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { InputOf, ModelTasks } from '../../src-main/service/api'
import { useCheck } from '../model/check'
import { useDerived } from '../model/use-derived'
import { useProject } from '../project/store'

export type ViewStep = NonNullable<InputOf<ModelTasks['visible']>['view']>[number]

/** Which elements of the model are drawn and can be picked. It is no part of the project. */
export const useVisibility = defineStore('visibility', () => {
  const project = useProject()
  const check = useCheck()
  const steps = shallowRef<ViewStep[]>([])
  const shown = useDerived(
    () => steps.value.length > 0 && { view: steps.value },
    (model, request) => model('visible', request),
  )

  const showAll = (): void => void (steps.value = [])
  watch(() => project.id, showAll)
  watch(
    () => check.outcome?.meshKey,
    () => (steps.value = steps.value.filter(({ cells }) => !cells)),
  )

  return {
    ...{ steps, showAll },
    change: (step: ViewStep): void => void (steps.value = [...steps.value, step]),
    surface: computed(() => shown.value?.surface ?? check.surface),
    hiddenCount: computed(() => shown.value?.hiddenCount ?? 0),
    hiddenSets: computed(() => shown.value?.hiddenSets ?? []),
  }
})
