<script setup lang="ts">
import { computed } from 'vue'
import type { MaterialCurve } from '../../solver/materials/curves'
import { formatNumber } from '../controls/format'
import LineChart, { type ChartPoint } from '../controls/LineChart.vue'

const props = defineProps<{ curve: MaterialCurve; measure: 'cauchy' | 'nominal' }>()

const ENDS = { limit: 'limit', locks: 'locks', 'no-equilibrium': 'no balance' }

const points = computed(() => props.curve.points.map((point): ChartPoint => [point.stretch, point[props.measure]]))
const remark = computed(() => {
  const ranges = props.curve.unstable.map((range) => range.map((stretch) => formatNumber(stretch, 3)).join('–'))
  const stops = props.curve.ends.map(({ cause, stretch }) => `${ENDS[cause]} at ${formatNumber(stretch, 3)}`)
  return [...(ranges.length ? [`unstable ${ranges.join(', ')}`] : []), ...stops].join('; ')
})
</script>

<template>
  <figure class="grow" :aria-label="curve.title">
    <figcaption class="clip" :title="remark">
      {{ curve.title }} <span class="note" :class="{ warning: curve.unstable.length }">{{ remark }}</span>
    </figcaption>
    <LineChart
      bare
      continuous
      :points="points"
      :doubtful="curve.unstable"
      :x-title="curve.loading === 'simple-shear' ? 'Shear' : 'Stretch'"
      y-title="Stress"
    />
  </figure>
</template>

<style scoped>
figure {
  display: flex;
  flex-direction: column;
  margin: 0;
}
figcaption {
  flex: none;
  margin-bottom: calc(-1 * var(--space-3));
  padding-left: var(--space-3);
  font-size: 12px;
  font-weight: 500;
}
figure > .chart {
  height: auto;
}
</style>
