<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../controls/format'
import LineChart, { type ChartPoint } from '../controls/LineChart.vue'
import { useResults } from '../results/store'

const results = useResults()

const rows = computed(() => results.overview?.summary?.orders ?? [])
const probes = computed(() => Object.keys(rows.value[0]?.probes ?? {}))
const points = computed(() => rows.value.map(({ order, error }): ChartPoint => [order, error ? 100 * error : null]))
</script>

<template>
  <div class="orders">
    <LineChart :points="points" x-title="Order p" y-title="Estimated error in energy (%)" logarithmic counted />
    <div class="figures">
      <table aria-label="Orders" class="numeric">
        <thead class="muted">
          <tr>
            <th v-for="(title, k) in ['p', 'Unknowns', 'Strain energy', 'Error (%)', ...probes]" :key="k">
              {{ title }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in rows" :key="row.order">
            <td>{{ row.order }}</td>
            <td>{{ row.unknowns.toLocaleString('en') }}</td>
            <td>{{ formatNumber(row.energy, 7) }}</td>
            <td>{{ formatNumber(100 * (row.error ?? NaN), 2) }}</td>
            <td v-for="name in probes" :key="name">{{ formatNumber(row.probes[name], 5) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
</template>

<style scoped>
.orders {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 3fr);
  height: 100%;
}
.figures {
  overflow: auto;
  padding: var(--space-2);
}
table {
  width: 100%;
  border-collapse: collapse;
  font-size: 12px;
}
th,
td {
  padding: 1px var(--space-2);
  font-weight: inherit;
  text-align: right;
  white-space: nowrap;
}
</style>
