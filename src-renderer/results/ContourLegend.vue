<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../controls/format'
import { cssGradient, displayRange } from './colour-map'
import { useContour } from './contour'

const INTERVALS = 5

const contour = useContour()
const plot = computed(() => contour.plot!)
const background = cssGradient()

const ticks = computed(() => {
  const [low, high] = displayRange(plot.value.range)
  // Enough digits to tell neighbours apart.
  const digits = Math.max(3, 2 + Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low))))
  return Array.from({ length: INTERVALS + 1 }, (_, k) => formatNumber(low + (high - low) * (1 - k / INTERVALS), digits))
})
</script>

<template>
  <figure class="floating" aria-label="Legend">
    <figcaption>
      <h3>{{ plot.title }}</h3>
      <p class="note">{{ [plot.subtitle, plot.unit].filter(Boolean).join(', ') }}</p>
    </figcaption>
    <div v-if="plot.range" class="scale">
      <div class="bar" :style="{ background }" />
      <ul class="numeric">
        <li v-for="(tick, index) in ticks" :key="index">{{ tick }}</li>
      </ul>
    </div>
    <p v-else class="note">No element has this.</p>
  </figure>
</template>

<style scoped>
figure {
  top: var(--space-3);
  right: var(--space-3);
  min-width: 104px;
  margin: 0;
  padding: var(--space-2) var(--space-3);
  pointer-events: none;
}
.scale {
  display: flex;
  gap: var(--space-2);
  height: min(200px, 24vh);
  margin-top: var(--space-1);
}
.bar {
  width: var(--space-3);
  margin: var(--space-2) 0;
  border-radius: 2px;
}
ul {
  display: flex;
  flex-direction: column;
  justify-content: space-between;
  font-size: 12px;
}
</style>
