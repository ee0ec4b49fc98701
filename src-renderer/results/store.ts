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
  /** Without one, the view follows the last increment. */
  const pinned = ref<number>()

  /** The frame of the mode in view, if one is. */
  const modeFrame = ref<number>()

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
    () => (overview.value = pinned.value = modeFrame.value = undefined),
  )
  watch(
    () => run.running,
    (running) => running && (pinned.value = modeFrame.value = undefined),
  )
  watch([() => project.data, () => project.file, () => run.running, () => run.frame], reported(refresh))
  // The user may be back from solving on the command line.
  addEventListener('focus', reported(refresh))

  const rows = computed(() => (overview.value?.history.rows ?? []).map((row, frame) => ({ ...row, frame })))
  /** From the undeformed state on. Modes are frames too, but no increments. */
  const increments = computed(() => rows.value.filter(({ mode }) => !mode))
  const modes = computed(() => rows.value.filter(({ mode }) => mode))
  const lastIncrement = computed(() => Math.max(0, increments.value.length - 1))
  const mode = computed(() => modes.value.find(({ frame }) => frame === modeFrame.value))

  /** With a mode in view, the increment that it vibrates about. */
  const increment = computed({
    get: () =>
      mode.value
        ? increments.value.findLastIndex(({ frame }) => frame < modeFrame.value!)
        : Math.min(pinned.value ?? Infinity, lastIncrement.value),
    set(index) {
      modeFrame.value = undefined
      pinned.value = index < lastIncrement.value ? Math.max(0, index) : undefined
    },
  })
  const row = computed(() => mode.value ?? increments.value.at(increment.value))

  function show(frame: number): void {
    if (rows.value[frame]?.mode) modeFrame.value = frame
    else increment.value = increments.value.findLastIndex((other) => other.frame <= frame)
  }

  /** To a neighbouring mode if a mode is in view, and else to a neighbouring increment. */
  function step(by: number): void {
    if (mode.value) show((modes.value[modes.value.indexOf(mode.value) + by] ?? mode.value).frame)
    else increment.value += by
  }

  /** The summary comes only at the end of a run. */
  const instabilities = computed(() =>
    run.running
      ? run.entries.flatMap((entry) => (entry.type === 'instability' ? [entry.instability] : []))
      : (overview.value?.summary?.instabilities ?? []),
  )

  return {
    ...{ overview, increments, increment, lastIncrement, modes, mode, row, instabilities, show, step, refresh },
    unitOf: (quantity: Quantity) => unitOf(quantity, overview.value?.units ?? project.units),
  }
})
