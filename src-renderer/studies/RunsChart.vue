<script setup lang="ts">
// Against a parameter, the last values of the runs; against the time or a probe, their histories over each other.
import { computed, ref, shallowRef, watch } from 'vue'
import type { ProbeHeading } from '../../solver/analysis/run-events'
import type { StudyRun, StudyState } from '../../solver/studies/state'
import type { DocumentCalls, OutputOf } from '../../src-main/service/api'
import { reported } from '../app/notices'
import AxesChoice from '../controls/AxesChoice.vue'
import { formatNumber, titleWithUnit } from '../controls/format'
import SeriesChart, { type Series } from '../controls/SeriesChart.vue'
import { useProject } from '../project/store'
import { coalesce } from '../service/coalesce'
import { useStudy } from './store'

const props = defineProps<{ state: StudyState }>()

const MOST_HISTORIES = 24

const project = useProject()
const study = useStudy()
const optionsOf = (kind: string, headings: ProbeHeading[]): { value: string; label: string; name: string }[] =>
  headings.map(({ name, quantity }) => ({
    name,
    value: `${kind} ${name}`,
    label: titleWithUnit(name, project.unitOf(quantity)),
  }))
const ups = computed(() => optionsOf('output', props.state.outputs))
const acrosses = computed(() => [
  ...optionsOf('input', props.state.inputs),
  ...optionsOf('time', [{ name: 'Time', quantity: 'time' }]),
  ...ups.value,
])
const chosen = ref<{ x?: string; y?: string }>({})
const x = computed(() => acrosses.value.find(({ value }) => value === chosen.value.x) ?? acrosses.value[0])
const y = computed(() => ups.value.find(({ value }) => value === chosen.value.y) ?? ups.value[0])
const isOverlay = computed(() => !x.value.value.startsWith('input'))

const histories = shallowRef<OutputOf<DocumentCalls['studyHistories']>>([])
const ended = computed(() =>
  [...props.state.runs.keys()].filter((k) => ['converged', 'failed'].includes(props.state.runs[k].status)),
)
const load = coalesce(async () => {
  const runs = ended.value.filter((_, k) => k % Math.ceil(ended.value.length / MOST_HISTORIES) === 0)
  if (isOverlay.value && study.name !== undefined)
    histories.value = await project.link!.call('studyHistories', { name: study.name, runs })
})
watch([isOverlay, () => props.state.fingerprint + ended.value.join()], reported(load))

const labelOf = ({ values }: StudyRun, without?: string): string =>
  Object.entries(values)
    .flatMap(([name, value]) => (name === without ? [] : `${name} = ${formatNumber(value)}`))
    .join(', ')

const series = computed((): Series[] => {
  const { runs } = props.state
  if (isOverlay.value) {
    return histories.value
      .filter(({ index }) => runs[index])
      .map(({ index, time, probes }) => {
        const across = x.value.value.startsWith('time') ? time : (probes[x.value.name] ?? [])
        return {
          name: labelOf(runs[index]),
          draw: 'line',
          points: across.map((value, k) => [value, probes[y.value.name]?.[k] ?? null]),
        }
      })
  }
  const { name: input } = x.value
  return [...new Set(runs.map((run) => labelOf(run, input)))].map((name) => ({
    name: name || y.value.name,
    draw: 'both',
    points: runs
      .filter((run) => labelOf(run, input) === name)
      .sort((a, b) => a.values[input] - b.values[input])
      .map(({ values, outputs }) => [values[input], outputs[y.value.name] ?? null]),
  }))
})
</script>

<template>
  <div class="comparison">
    <AxesChoice :options="ups" :across="acrosses" :x="x.value" :y="y.value" @choose="Object.assign(chosen, $event)" />
    <SeriesChart :series="series" :x-title="x.label" :y-title="y.label" bare />
  </div>
</template>

<style scoped>
.comparison {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
}
</style>
