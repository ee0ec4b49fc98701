<script setup lang="ts">
import { ChevronLeft, ChevronRight, Pause, Play, X } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../controls/IconButton.vue'
import { captionOf } from './captions'
import { usePlayback } from './playback'
import { useResults } from './store'

const results = useResults()
const playback = usePlayback()
const caption = computed(() => captionOf(results.row!))
const isTimeless = computed(() => results.overview!.timelessSteps.includes(results.row!.step))
const kind = computed(() => (results.mode ? 'mode' : 'frame'))
const place = computed(() => (results.mode ? results.modes.indexOf(results.mode) : results.increment))
const last = computed(() => (results.mode ? results.modes.length - 1 : results.lastIncrement))

function slideTo({ target }: Event): void {
  playback.playing = false
  results.increment = (target as HTMLInputElement).valueAsNumber
}
</script>

<template>
  <div class="floating row" :class="{ mode: results.mode }">
    <IconButton
      :icon="playback.playing ? Pause : Play"
      :label="playback.playing ? 'Pause' : 'Play'"
      :disabled="!results.mode && last === 0"
      @click="playback.playing = !playback.playing"
    />
    <IconButton :icon="ChevronLeft" :label="`Previous ${kind}`" :disabled="place === 0" @click="results.step(-1)" />
    <span v-if="results.mode" class="numeric clip" role="status">{{ caption }}</span>
    <input
      v-else
      class="grow"
      type="range"
      aria-label="Frame"
      :aria-valuetext="caption"
      :max="last"
      :value="place"
      @input="slideTo"
    />
    <IconButton :icon="ChevronRight" :label="`Next ${kind}`" :disabled="place === last" @click="results.step(1)" />
    <IconButton
      v-if="results.mode"
      :icon="X"
      label="Back to the loaded state"
      @click="results.increment = +results.increment"
    />
    <template v-else>
      <span class="time numeric clip" :title="`Step “${results.row!.step}”`">{{
        isTimeless ? results.row!.step : caption
      }}</span>
      <span class="count note numeric">{{ place }} / {{ last }}</span>
    </template>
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
.mode {
  width: fit-content;
  padding-right: 2px;
}
.time {
  width: 96px;
}
.count {
  min-width: 6ch;
  white-space: nowrap;
  text-align: right;
}
</style>
