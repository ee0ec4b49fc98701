<script setup lang="ts">
import { rgbOf } from '../../viewport/scene'
import { cellArray, IN_FRONT_OF_ALL, useActor } from '../../viewport/use-actor'

const props = defineProps<{ positions: Float32Array; edges: Uint32Array; colour: string; inFront?: boolean }>()

const { actor, mapper, data, update } = useActor()

actor.getProperty().set({ lighting: false, lineWidth: props.inFront ? 2 * devicePixelRatio : 1 })
if (props.inFront) mapper.setRelativeCoincidentTopologyLineOffsetParameters(0, IN_FRONT_OF_ALL)
update(() => data.setLines(cellArray(props.edges, 2)))
update(() => data.getPoints().setData(props.positions, 3))
update(() => actor.getProperty().setColor(...rgbOf(props.colour)))
</script>

<template><slot /></template>
