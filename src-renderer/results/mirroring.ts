import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { UNIT_VECTORS, ZERO } from '../../solver/math/vector'
import type { Symmetry } from '../../solver/results/copies'
import type { OutputOf, ResultsTasks } from '../../src-main/service/api'
import { reported } from '../app/notices'
import { useProject } from '../project/store'
import { useRun } from '../run/store'
import { coalesce } from '../service/coalesce'
import { completion } from './completion'
import { useDisplay } from './display'
import { useResults } from './store'

/** The copies that complete a symmetric model. Planes are chosen by name, so that they outlast a change of size. */
export const useMirroring = defineStore('mirroring', () => {
  const project = useProject()
  const results = useResults()
  const display = useDisplay()
  const run = useRun()
  const offered = shallowRef<OutputOf<ResultsTasks['symmetries']>>()
  const chosen = ref<string[]>()
  const count = ref(1)
  const axis = ref('model')

  const load = coalesce(async () => {
    const { link } = project
    if (!link || !results.overview || !display.tools.mirror) return
    try {
      const fresh = await link.results('symmetries', {})
      if (link !== project.link) return
      if (JSON.stringify(fresh) !== JSON.stringify(offered.value)) offered.value = fresh
      if (chosen.value) return
      const whole = completion(fresh.planes, fresh.axis)
      chosen.value = whole.mirrors
      count.value = whole.count
    } catch (error) {
      if (link === project.link && !run.running) throw error
    }
  })
  watch([() => results.overview, () => display.tools.mirror], reported(load))
  watch(
    () => project.link,
    () => {
      offered.value = chosen.value = undefined
      count.value = 1
      axis.value = 'model'
    },
  )

  const symmetry = computed((): Symmetry => {
    if (!display.tools.mirror || !offered.value) return { mirrors: [] }
    const about = axis.value === 'model' ? offered.value.axis : { origin: ZERO, axis: UNIT_VECTORS[+axis.value] }
    return {
      mirrors: offered.value.planes.filter(({ name }) => chosen.value?.includes(name)),
      repeat: count.value > 1 ? { ...about, count: count.value } : undefined,
    }
  })

  return { offered, chosen, count, axis, symmetry }
})
