<script setup lang="ts">
import { ChartSpline, Columns2, Download } from '@lucide/vue'
import EmptyHint from '../controls/EmptyHint.vue'
import IconButton from '../controls/IconButton.vue'
import { exportTable } from './export-table'
import HistoryChart from './HistoryChart.vue'
import { useCharts } from './store'

const charts = useCharts()

function toggleSecond(): void {
  const [first, second] = charts.charts
  const other = charts.series.find(({ key }) => key !== first.x && key !== first.y)
  charts.charts = second ? [first] : [first, { ...first, y: other?.key ?? first.y }]
}
</script>

<template>
  <div v-if="charts.charts.length" class="charts">
    <HistoryChart
      v-for="(axes, k) in charts.charts"
      :key="k"
      :model-value="axes"
      @update:model-value="charts.charts = charts.charts.with(k, $event)"
    />
    <div class="tools">
      <IconButton :icon="Columns2" label="Two charts" :pressed="charts.charts.length > 1" @click="toggleSecond" />
      <IconButton :icon="Download" label="Export the history as CSV" @click="exportTable('history', charts.series)" />
    </div>
  </div>
  <EmptyHint v-else :icon="ChartSpline" title="Nothing to chart yet">
    Add probes in the model tree and run, or click a point of the results.
  </EmptyHint>
</template>

<style scoped>
.charts {
  display: flex;
  height: 100%;
}
.tools {
  display: grid;
  align-content: start;
  gap: var(--space-1);
  padding: var(--space-2);
}
</style>
