import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Vector } from '../../solver/math/vector'
import type { Marker, OutputOf, ResultsTasks } from '../../src-main/service/api'
import { reported } from '../app/notices'
import { useProject } from '../project/store'
import { useRun } from '../run/store'
import { coalesce } from '../service/coalesce'
import { useWorkbench } from '../workbench/store'
import { useContour } from './contour'
import { usePlayback } from './playback'

export const POINT_NAMES = ['A', 'B']

/** A point at which the contour is read, or the two ends of a line. They are points of the undeformed body. */
export const usePoints = defineStore('points', () => {
  const project = useProject()
  const workbench = useWorkbench()
  const contour = useContour()
  const playback = usePlayback()
  const run = useRun()
  const places = shallowRef<Vector[]>([])
  const found = shallowRef<OutputOf<ResultsTasks['samples']>>([])

  const load = coalesce(async () => {
    const [{ link }, { plot }, points] = [project, contour, places.value]
    try {
      const fresh = link && plot && points.length ? await link.results('samples', { ...plot.request, points }) : []
      if (points === places.value) found.value = fresh
    } catch (error) {
      if (link === project.link && !run.running) throw error
    }
  })
  watch(places, () => (found.value = []), { flush: 'sync' })
  watch([places, () => contour.plot], reported(load))
  watch(
    () => project.link,
    () => (places.value = []),
  )
  watch(
    () => places.value.length === 2,
    (isLine) =>
      isLine ? workbench.showPanel('line') : workbench.drawerPanel === 'line' && workbench.showPanel('charts'),
  )

  /** Takes the point that the ray meets as the first point, or as the end of the line. */
  async function pick(ray: { from: Vector; direction: Vector }, isEnd: boolean): Promise<void> {
    const { link } = project
    const point = await link!.results('pick', { ...contour.plot!.request, ...ray, swing: playback.swing })
    if (!point || link !== project.link) return
    places.value = isEnd && places.value.length ? [places.value[0], point] : [point, ...places.value.slice(1)]
  }

  /** Nothing for a point outside the body. */
  const markers = computed((): (Marker | undefined)[] =>
    found.value.length ? places.value.map((_, k) => found.value.at(-k)!.marker) : [],
  )
  return { places, markers, pick, line: computed(() => (found.value.length > 1 ? found.value : [])) }
})
