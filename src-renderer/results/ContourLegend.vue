<script setup lang="ts">
import { computed } from 'vue'
import { cssGradient } from './colour-map'
import { useContour } from './contour'
import { useDisplay } from './display'
import { legendOf } from './labels'

const contour = useContour()
const display = useDisplay()
const legend = computed(() => legendOf(contour.plot!, display.style.bands))
const background = computed(() => cssGradient(display.style))
const hasGaps = computed(() => contour.plot!.body.values.includes(NaN))
</script>

<template>
  <figure class="floating" aria-label="Legend">
    <figcaption>
      <h3>{{ legend.title }}</h3>
      <p class="note">{{ legend.subtitle }}</p>
    </figcaption>
    <div v-if="legend.ticks.length" class="scale">
      <div class="bar" :style="{ background }" />
      <ul class="numeric">
        <li v-for="(tick, index) in legend.ticks" :key="index">{{ tick }}</li>
      </ul>
    </div>
    <p v-if="hasGaps" class="note row"><span class="swatch" />Does not apply</p>
  </figure>
</template>

<style scoped>
figure {
  top: var(--space-3);
  right: var(--space-3);
  min-width: 104px;
  max-width: 148px;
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
  line-height: 16px;
}
.swatch {
  width: var(--space-3);
  height: var(--space-3);
  border-radius: 2px;
  background: #9ea3ab;
}
</style>
