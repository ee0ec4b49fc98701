<script setup lang="ts">
import { rgbOf } from './scene'
import { cellArray, IN_FRONT_OF_ALL, useActor } from './use-actor'

const props = defineProps<{ positions: Float32Array; colour: string }>()

const { actor, mapper, data, update } = useActor()

mapper.setRelativeCoincidentTopologyPointOffsetParameters(0, IN_FRONT_OF_ALL)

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
