<script setup lang="ts">
import { rgbOf } from './scene'
import { cellArray, useActor } from './use-actor'

const props = defineProps<{ positions: Float32Array; colour: string }>()

const { actor, data, update } = useActor()

actor.getProperty().set({ lighting: false, pointSize: 8 * devicePixelRatio })
update(() => {
  data.getPoints().setData(props.positions, 3)
  data.setVerts(
    cellArray(
      Uint32Array.from({ length: props.positions.length / 3 }, (_, index) => index),
      1,
    ),
  )
  actor.getProperty().setColor(...rgbOf(props.colour))
})
</script>

<template><slot /></template>
