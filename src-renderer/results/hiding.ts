import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { useProject } from '../project/store'
import { useResults } from './store'

/** The sections that are left out of the results. At first a stent is shown alone, since its artery would cover it. */
export const useHiding = defineStore('hiding', () => {
  const project = useProject()
  const results = useResults()
  const chosen = shallowRef<string[]>()
  watch(
    () => project.link,
    () => (chosen.value = undefined),
  )

  const sections = computed(() => results.overview?.sections ?? [])
  const names = computed(() => sections.value.map(({ name }) => name))
  const hidden = computed({
    get() {
      const wanted = sections.value.filter(({ name, isStent }) => chosen.value?.includes(name) ?? !isStent)
      return wanted.length < sections.value.length ? wanted.map(({ name }) => name) : []
    },
    set: (wanted) => (chosen.value = wanted),
  })
  return { names, hidden }
})
