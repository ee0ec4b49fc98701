<script setup lang="ts">
// The extremes and the probed points, and the click that probes.
import { computed, onUnmounted } from 'vue'
import { reported } from '../../app/notices'
import { useLens } from '../../viewport/lens'
import { currentScene } from '../../viewport/scene'
import { currentLabels } from '../labels'
import { usePoints } from '../points'

/** In pixels. Beyond this, a press was a drag that turned the view. */
const STILL = 4

const { container } = currentScene.value!
const lens = useLens()
const points = usePoints()
const labels = computed(() => currentLabels(lens.value))

let press: PointerEvent | undefined
const isStill = ({ clientX, clientY }: PointerEvent): boolean =>
  !!press && Math.hypot(clientX - press.clientX, clientY - press.clientY) <= STILL

async function release(event: PointerEvent): Promise<void> {
  if (event.button !== 0 || !isStill(event)) return
  const { left, top } = container.getBoundingClientRect()
  await points.pick(lens.value.rayThrough(event.clientX - left, event.clientY - top), event.shiftKey)
}

const listening = new AbortController()
const options = { signal: listening.signal, capture: true }
container.addEventListener('pointerdown', (event) => (press = event), options)
container.addEventListener('pointermove', (event) => isStill(event) || (press = undefined), options)
container.addEventListener('pointerup', reported(release), options)
onUnmounted(() => listening.abort())
</script>

<template>
  <ul aria-label="Marked values">
    <li v-for="{ name, text, isBelow, x, y } in labels" :key="name" :style="{ left: `${x}px`, top: `${y}px` }">
      <span class="floating numeric" :class="{ below: isBelow }"
        ><b>{{ name }}</b> {{ text }}</span
      >
    </li>
  </ul>
</template>

<style scoped>
li {
  position: absolute;
  width: 10px;
  height: 10px;
  margin: -5px;
  border: 2px solid var(--panel);
  border-radius: 50%;
  background: var(--text);
  pointer-events: none;
}
span {
  bottom: var(--space-3);
  left: 50%;
  padding: 0 6px;
  font-size: 12px;
  line-height: 20px;
  white-space: nowrap;
  translate: -50%;
}
.below {
  top: var(--space-3);
  bottom: auto;
}
b {
  font-weight: 600;
}
</style>
