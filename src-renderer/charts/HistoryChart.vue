<script setup lang="ts">
import { computed } from 'vue'
import AxesChoice from '../controls/AxesChoice.vue'
import LineChart, { type ChartPoint } from '../controls/LineChart.vue'
import { INSTABILITY_TITLES } from '../results/captions'
import { useResults } from '../results/store'
import { useCharts } from './store'
import type { Axes } from './suggestions'

const axes = defineModel<Axes>({ required: true })

const results = useResults()
const charts = useCharts()
const options = computed(() => charts.series.map(({ key, title }) => ({ value: key, label: title })))
const x = computed(() => charts.seriesOf(axes.value.x)!)
const y = computed(() => charts.seriesOf(axes.value.y)!)

const pointOf = (across: number, up: number): ChartPoint => [across, Number.isFinite(across + up) ? up : null]
const points = computed(() => x.value.values.map((value, k) => pointOf(value, y.value.values[k])))

const marks = computed(() => {
  const unstable = results.instabilities.map(({ kind, frame, probes }) => {
    const index = results.increments.findIndex((row) => row.frame === frame)
    const [across, up] = [x.value, y.value].map(({ probe, values }) => (probe ? probes[probe] : values[index]) ?? NaN)
    return { point: pointOf(across, up), label: INSTABILITY_TITLES[kind] }
  })
  return [...unstable, { point: points.value[results.increment] }].filter(({ point }) => point && point[1] !== null)
})
</script>

<template>
  <div class="history">
    <AxesChoice v-bind="axes" :options="options" @choose="axes = { ...axes, ...$event }" />
    <LineChart
      v-bind="{ points, marks }"
      :x-title="x.title"
      :y-title="y.title"
      :counted="axes.x === 'increment'"
      bare
      @choose="results.increment = $event"
    />
  </div>
</template>

<style scoped>
.history {
  display: grid;
  flex: 1;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  min-width: 0;
}
</style>
