import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { useWorkbench } from '../workbench/store'
import { useContour } from './contour'
import { useDisplay } from './display'
import { useResults } from './store'

/** Of a mode on the screen, whatever its frequency. */
export const PERIOD_MS = 1600

/** A run takes about four seconds, unless it has very few or very many increments. */
export const millisecondsPerIncrement = (count: number): number => Math.min(400, Math.max(1000 / 30, 4000 / count))

/** Animation: through the increments, or of the mode in view about its loaded shape. */
export const usePlayback = defineStore('playback', () => {
  const results = useResults()
  const contour = useContour()
  const display = useDisplay()
  const workbench = useWorkbench()
  const playing = ref(false)
  /** From −1 to 1. */
  const phase = ref(1)

  const isMode = computed(() => results.mode !== undefined)
  watch(isMode, (is) => (playing.value = is && !matchMedia('(prefers-reduced-motion)').matches), { flush: 'sync' })

  watch(
    [playing, isMode, () => workbench.mode === 'results' && !!results.overview],
    async ([plays, vibrates, shown], _, onCleanup) => {
      let goesOn = plays && shown
      onCleanup(() => (goesOn = false))
      phase.value = 1
      const began = performance.now()
      while (goesOn) {
        if (vibrates) {
          phase.value = Math.cos((2 * Math.PI * (performance.now() - began)) / PERIOD_MS)
          await new Promise(requestAnimationFrame)
        } else {
          results.increment = (results.increment + 1) % (results.lastIncrement + 1)
          const pause = millisecondsPerIncrement(results.increments.length)
          await Promise.all([contour.settled(), new Promise((resolve) => setTimeout(resolve, pause))])
        }
      }
    },
  )

  /** What the mode shape is multiplied by just now. */
  const swing = computed(() => (phase.value * display.amplitude * (contour.plot?.extent ?? 0)) / 100)
  return { playing, phase, swing }
})
