import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { reported } from '../app/notices'
import { titleWithUnit } from '../controls/format'
import { useProject } from '../project/store'
import { useContour } from '../results/contour'
import { usePoints } from '../results/points'
import { useResults } from '../results/store'
import { useRun } from '../run/store'
import { coalesce } from '../service/coalesce'
import { useWorkbench } from '../workbench/store'
import { probeKey, suggestedCharts, type Axes } from './suggestions'

/** A value for each increment. */
export interface Series {
  key: string
  title: string
  values: number[]
  /** Its name, if it is a probe. */
  probe?: string
}

/** What can be charted of a run, and which charts are in view. */
export const useCharts = defineStore('charts', () => {
  const project = useProject()
  const workbench = useWorkbench()
  const results = useResults()
  const contour = useContour()
  const points = usePoints()
  const run = useRun()
  const chosen = shallowRef<Axes[]>()
  const pointHistory = shallowRef<{ request: string; values: Float64Array }>()

  const probes = computed(() => results.overview?.history.probes ?? [])
  const isTimeless = computed(() => !!results.overview?.timelessSteps.length)

  const isTransient = computed(() => !!project.data.steps?.some(({ type }) => type === 'transient'))

  /** As text, so that a step to another frame does not read all the frames again. */
  const pointRequest = computed(() => {
    if (!contour.plot || points.places.length === 0 || results.mode) return undefined
    const { field, component, location, symmetry } = contour.plot.request
    return JSON.stringify({ field, component, location, symmetry, point: points.places[0] })
  })

  const series = computed((): Series[] => {
    const { increments: rows, unitOf } = results
    const all: Series[] = [
      ...probes.value.map(({ name, quantity }, k) => ({
        ...{ key: probeKey(name), probe: name, title: titleWithUnit(name, unitOf(quantity)) },
        values: rows.map(({ values }) => values[k] ?? NaN),
      })),
      { key: 'time', title: titleWithUnit('Time', unitOf('time')), values: rows.map(({ time }) => time) },
      { key: 'increment', title: 'Increment', values: rows.map((_, k) => k) },
    ]
    if (!pointRequest.value) return all
    const { title, subtitle, unit } = contour.plot!
    const known = pointHistory.value?.request === pointRequest.value ? pointHistory.value.values : []
    const name = `${[title, subtitle].filter(Boolean).join(', ')} at A`
    return [
      ...all,
      { key: 'point', title: titleWithUnit(name, unit), values: rows.map(({ frame }) => known[frame] ?? NaN) },
    ]
  })

  const seriesOf = (key: string): Series | undefined => series.value.find((other) => other.key === key)

  const charts = computed({
    get() {
      const sound = chosen.value?.filter(({ x, y }) => seriesOf(x) && seriesOf(y))
      return sound?.length ? sound : suggestedCharts(probes.value, isTimeless.value)
    },
    set: (axes) => (chosen.value = axes),
  })

  const wantedPoint = computed(
    () => charts.value.some(({ x, y }) => x === 'point' || y === 'point') && pointRequest.value,
  )
  const loadPoint = coalesce(async () => {
    const [{ link }, request] = [project, wantedPoint.value]
    // Each new frame of a run would have all the others read again.
    if (!link || !request || run.running) return
    const values = await link.results('pointHistory', JSON.parse(request))
    if (link === project.link) pointHistory.value = { request, values }
  })
  watch([wantedPoint, () => results.overview], reported(loadPoint))
  watch(
    () => run.running,
    (running) => running && (pointHistory.value = undefined),
  )
  watch(
    () => project.link,
    () => (chosen.value = pointHistory.value = undefined),
  )

  function showPointHistory(): void {
    chosen.value = [{ x: isTimeless.value ? 'increment' : 'time', y: 'point' }]
    workbench.showPanel('charts')
  }

  /** Whether the run has curves that say more than its residuals do. */
  const tellsOfPath = computed(() =>
    suggestedCharts(probes.value, isTimeless.value).some(({ x }) => seriesOf(x)?.probe || isTransient.value),
  )

  return { series, seriesOf, charts, tellsOfPath, showPointHistory }
})
