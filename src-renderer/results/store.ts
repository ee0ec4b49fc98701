import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { unitOf, type Quantity } from '../../solver/math/quantities'
import type { ResultsOverview } from '../../src-main/service/api'
import { reported } from '../app/notices'
import { useProject } from '../project/store'
import { useRun } from '../run/store'
import { coalesce } from '../service/coalesce'

/** What the project's results folder holds, and which of its frames is in view. */
export const useResults = defineStore('results', () => {
  const project = useProject()
  const run = useRun()
  const overview = shallowRef<ResultsOverview>()
  /** Without one, the view follows the last frame. */
  const pinnedFrame = ref<number>()

  const refresh = coalesce(async () => {
    const { link } = project
    // The folder is being emptied, and the last run's results stay in view until the next has some.
    if (run.running && !run.frame) return
    try {
      const fresh = await link?.call('resultsOverview', {})
      if (link === project.link) overview.value = fresh
    } catch (error) {
      if (link === project.link) throw error
    }
  })

  watch(
    () => project.link,
    () => (overview.value = pinnedFrame.value = undefined),
  )
  watch(
    () => run.running,
    (running) => running && (pinnedFrame.value = undefined),
  )
  watch([() => project.data, () => project.file, () => run.running, () => run.frame], reported(refresh))

  const lastFrame = computed(() => (overview.value?.frames.length ?? 1) - 1)
  const frame = computed({
    get: () => Math.min(pinnedFrame.value ?? Infinity, lastFrame.value),
    set: (index) => (pinnedFrame.value = index < lastFrame.value ? Math.max(0, index) : undefined),
  })

  return {
    ...{ overview, frame, lastFrame },
    moment: computed(() => overview.value?.frames[frame.value]),
    unitOf: (quantity: Quantity) => unitOf(quantity, overview.value?.units ?? project.units),
  }
})
