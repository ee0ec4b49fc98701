<script setup lang="ts">
import { Download } from '@lucide/vue'
import { computed } from 'vue'
import { titleWithUnit } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import LineChart, { type ChartPoint } from '../controls/LineChart.vue'
import { useContour } from '../results/contour'
import { usePoints } from '../results/points'
import { useResults } from '../results/store'
import { exportTable } from './export-table'

const results = useResults()
const contour = useContour()
const points = usePoints()

const length = (name: string): string => titleWithUnit(name, results.unitOf('length'))
const xTitle = computed(() => length('Undeformed distance from A'))
const yTitle = computed(() => {
  const { title, subtitle, unit } = contour.plot!
  return titleWithUnit([title, subtitle].filter(Boolean).join(', '), unit)
})
const curve = computed(() => points.line.map(({ along, marker }): ChartPoint => [along, marker?.value ?? null]))

function save(): void {
  const { line } = points
  exportTable('line', [
    { title: xTitle.value, values: line.map(({ along }) => along) },
    ...[...'xyz'].map((name, k) => ({ title: length(name), values: line.map(({ marker }) => marker?.origin[k]) })),
    { title: yTitle.value, values: line.map(({ marker }) => marker?.value) },
  ])
}
</script>

<template>
  <div class="line">
    <LineChart :points="curve" v-bind="{ xTitle, yTitle }" continuous />
    <IconButton :icon="Download" label="Export the line as CSV" @click="save" />
  </div>
</template>

<style scoped>
.line {
  display: flex;
  height: 100%;
}
button {
  margin: var(--space-2) var(--space-2) 0 0;
}
</style>
