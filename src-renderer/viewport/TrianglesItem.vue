<script setup lang="ts">
// Triangles in one colour, without edges.
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray'
import { vertexNormals } from './normals'
import { rgbOf } from './scene'
import { cellArray, useActor } from './use-actor'

const props = defineProps<{
  shape: { positions: Float32Array; triangles: Uint32Array }
  colour: string
  opacity?: number
  /** Of triangles that coincide, those with more lift show. Element edges have a lift of 1. */
  lift?: number
}>()

const { actor, mapper, data, update } = useActor()

actor.getProperty().set({ ambient: 0.52, diffuse: 0.54 })
update(() => {
  const { positions, triangles } = props.shape
  const values = vertexNormals(positions, triangles)
  data.getPoints().setData(positions, 3)
  data.setPolys(cellArray(triangles, 3))
  data.getPointData().setNormals(vtkDataArray.newInstance({ name: 'normals', numberOfComponents: 3, values }))
})
update(() => {
  const { colour, opacity = 1, lift = 0 } = props
  actor.getProperty().setColor(...rgbOf(colour))
  actor.getProperty().setOpacity(opacity)
  mapper.setRelativeCoincidentTopologyPolygonOffsetParameters(-lift, -lift)
})
</script>

<template><slot /></template>
