<script setup lang="ts">
import { computed } from 'vue'
import SurfaceItem from '../viewport/SurfaceItem.vue'
import { colourMap, displayRange } from './colour-map'
import { useContour } from './contour'

const contour = useContour()
const colours = colourMap([0, 1])

const positions = computed(() => {
  const { surface, displacement } = contour.plot!
  const { scale } = contour
  return surface.positions.map((position, k) => position + scale * displacement[k])
})

// From 0 to 1, so that one colour map serves every frame and every unit.
const colouring = computed(() => {
  const { values, range } = contour.plot!
  const [low, high] = displayRange(range)
  return { values: values.map((value) => (value - low) / (high - low)), colours }
})
</script>

<template>
  <SurfaceItem :surface="contour.plot!.surface" :positions="positions" :contour="colouring" />
</template>
