<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed } from 'vue'
import { formatNumber, withUnit } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import { useResults } from './store'

const results = useResults()
const time = computed(() => withUnit(formatNumber(results.moment?.time), results.unitOf('time')))
</script>

<template>
  <div class="floating row">
    <IconButton :icon="ChevronLeft" label="Previous frame" :disabled="results.frame === 0" @click="results.frame--" />
    <input
      class="grow"
      type="range"
      aria-label="Frame"
      :aria-valuetext="`Time ${time}`"
      :max="results.lastFrame"
      :value="results.frame"
      @input="results.frame = ($event.target as HTMLInputElement).valueAsNumber"
    />
    <IconButton
      :icon="ChevronRight"
      label="Next frame"
      :disabled="results.frame === results.lastFrame"
      @click="results.frame++"
    />
    <span class="time numeric clip" :title="`Step “${results.moment?.step}”`">t = {{ time }}</span>
    <span class="count note numeric">{{ results.frame }} / {{ results.lastFrame }}</span>
  </div>
</template>

<style scoped>
div {
  right: 88px;
  bottom: var(--space-3);
  left: 88px;
  gap: var(--space-1);
  max-width: 560px;
  margin: auto;
  padding: 2px var(--space-3) 2px 2px;
}
.time {
  width: 88px;
}
.count {
  min-width: 6ch;
  text-align: right;
}
</style>
