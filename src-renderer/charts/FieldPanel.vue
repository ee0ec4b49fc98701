<script setup lang="ts">
import { Download } from '@lucide/vue'
import { computed, shallowRef, watch } from 'vue'
import { reported } from '../app/notices'
import AxesChoice from '../controls/AxesChoice.vue'
import { counted } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import LineChart, { type ChartPoint } from '../controls/LineChart.vue'
import SelectInput from '../controls/SelectInput.vue'
import { useProject } from '../project/store'
import { captionOf } from '../results/captions'
import { useResults } from '../results/store'
import { useRun } from '../run/store'
import { coalesce } from '../service/coalesce'
import { exportTable } from './export-table'
import { useFieldChart } from './field-chart'

const project = useProject()
const results = useResults()
const run = useRun()
const chart = useFieldChart()

/** With the titles that it was fetched for. */
const cloud = shallowRef<{ titles: string[]; caption: string; nodes: Int32Array; points: ChartPoint[] }>()

const load = coalesce(async () => {
  const [{ link }, { axes, row, section }] = [project, chart]
  if (!link || !row) return
  const heading = { titles: axes.map(({ label }) => label), caption: captionOf(row) }
  try {
    const { nodes, x, y } = await link.results('fieldPairs', { frame: row.frame, x: axes[0], y: axes[1], section })
    cloud.value = { ...heading, nodes, points: Array.from(x, (value, k) => [value, y[k]]) }
  } catch (error) {
    if (link === project.link && !run.running) throw error
  }
})
watch([() => chart.axes, () => chart.row, () => chart.section], reported(load), { immediate: true })

const sections = computed(() => [
  { value: '', label: 'the whole model' },
  ...(results.overview?.sections ?? []).map(({ name }) => ({ value: name, label: name })),
])
const choose = (choice: typeof chart.chosen): void => void (chart.chosen = { ...chart.chosen, ...choice })

function save(): void {
  const { titles, nodes, points } = cloud.value!
  const columns = titles.map((title, k) => ({ title, values: points.map((point) => +point[k]!.toPrecision(7)) }))
  exportTable('fields', [{ title: 'node', values: [...nodes] }, ...columns])
}
</script>

<template>
  <div v-if="cloud && chart.row" class="fields">
    <AxesChoice :options="chart.quantities" :x="chart.axes[0].value" :y="chart.axes[1].value" @choose="choose">
      <span class="note">in</span>
      <SelectInput
        label="Section"
        :options="sections"
        :model-value="chart.section ?? ''"
        @update:model-value="choose({ section: $event })"
      />
      <span class="note grow numeric">{{ counted(cloud.points.length, 'node') }}, {{ cloud.caption }}</span>
      <IconButton :icon="Download" label="Export the points as CSV" @click="save" />
    </AxesChoice>
    <LineChart :points="cloud.points" :x-title="cloud.titles[0]" :y-title="cloud.titles[1]" bare cloud />
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
}
</style>
