<script setup lang="ts">
import { Crosshair } from '@lucide/vue'
import { computed, ref } from 'vue'
import EmptyHint from '../controls/EmptyHint.vue'
import { formatNumber, titleWithUnit, withUnit } from '../controls/format'
import LineChart, { type ChartPoint } from '../controls/LineChart.vue'
import { useResults } from './store'

const results = useResults()
const chosen = ref('')

const history = computed(() => results.overview?.history ?? { probes: [], rows: [] })
const column = computed(() =>
  Math.max(
    0,
    history.value.probes.findIndex(({ name }) => name === chosen.value),
  ),
)
const probe = computed(() => history.value.probes.at(column.value))
const points = computed(() => history.value.rows.map(({ time, values }): ChartPoint => [time, values[column.value]]))
</script>

<template>
  <div v-if="probe" class="probes">
    <ul aria-label="Probes, with their last values">
      <li v-for="({ name, quantity }, k) in history.probes" :key="name">
        <button class="plain choice row" :aria-pressed="k === column" @click="chosen = name">
          <span class="grow clip">{{ name }}</span>
          <span class="note numeric">{{
            withUnit(formatNumber(history.rows.at(-1)?.values[k]), results.unitOf(quantity))
          }}</span>
        </button>
      </li>
    </ul>
    <LineChart
      :points="points"
      :x-title="titleWithUnit('Time', results.unitOf('time'))"
      :y-title="titleWithUnit(probe.name, results.unitOf(probe.quantity))"
    />
  </div>
  <EmptyHint v-else :icon="Crosshair" title="No probe has values yet"
    >Add probes in the model tree and run; their curves grow here.</EmptyHint
  >
</template>

<style scoped>
.probes {
  display: flex;
  height: 100%;
}
ul {
  flex: 0 0 240px;
  padding: var(--space-2);
  overflow: auto;
}
[aria-pressed='true'] {
  background: var(--selected);
}
</style>
