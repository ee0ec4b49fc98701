<script setup lang="ts">
import { computed, onUnmounted, shallowRef } from 'vue'
import { cross, type Vector } from '../../solver/math/vector'
import { currentScene } from './scene'

const COLOURS = ['#d9485a', '#3a9d55', '#4a82e0']

const { camera } = currentScene.value!
const orientation = (): [Vector, Vector] => [camera.getDirectionOfProjection(), camera.getViewUp()]
const facing = shallowRef(orientation())
onUnmounted(camera.onModified(() => (facing.value = orientation())).unsubscribe)

/** The furthest first. */
const axes = computed(() => {
  const [ahead, up] = facing.value
  const right = cross(ahead, up)
  return [...'XYZ']
    .map((name, k) => ({ name, colour: COLOURS[k], x: 26 * right[k], y: -26 * up[k], depth: ahead[k] }))
    .sort((a, b) => b.depth - a.depth)
})
</script>

<template>
  <svg viewBox="-36 -36 72 72" width="72" height="72" role="img" aria-label="Directions of the axes">
    <g v-for="{ name, colour, x, y } in axes" :key="name">
      <line :x2="x" :y2="y" :stroke="colour" stroke-width="2" stroke-linecap="round" />
      <circle :cx="x" :cy="y" r="7.5" :fill="colour" />
      <text :x="x" :y="y + 3.5">{{ name }}</text>
    </g>
  </svg>
</template>

<style scoped>
svg {
  position: absolute;
  bottom: var(--space-2);
  left: var(--space-2);
  pointer-events: none;
}
text {
  fill: #fff;
  font-size: 10px;
  font-weight: 600;
  text-anchor: middle;
}
</style>
