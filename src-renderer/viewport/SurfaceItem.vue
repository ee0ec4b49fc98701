<script setup lang="ts">
// Faces and their edges, in one colour or coloured by values.
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray'
import type vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction'
import { computed } from 'vue'
import type { SurfaceGeometry } from '../../src-main/service/api'
import { useSetting } from '../app/session'
import { useTheme } from '../app/theme'
import { vertexNormals } from './normals'
import { rgbOf } from './scene'
import { cellArray, useActor } from './use-actor'

const props = defineProps<{
  surface: SurfaceGeometry
  /** In place of the surface's own, as for a deformed shape. */
  positions?: Float32Array
  colour?: string
  /** One value per vertex, and the colours for them. */
  contour?: { values: Float32Array; colours: vtkColorTransferFunction }
  /** Only its edges, faintly, so that what lies inside shows. */
  ghost?: boolean
  /** Wins over another surface in the same place. */
  onTop?: boolean
}>()

const theme = useTheme()
const showEdges = useSetting('showEdges', true)
const positions = computed(() => props.positions ?? props.surface.positions)
const faces = useActor()
const edges = useActor()

faces.actor.getProperty().set({ ambient: 0.4, diffuse: 0.65 })
faces.mapper.set({ interpolateScalarsBeforeMapping: true, useLookupTableScalarRange: true })
edges.actor.getProperty().setLighting(false)

faces.update(() => faces.data.setPolys(cellArray(props.surface.triangles, 3)))
faces.update(() => {
  const values = vertexNormals(positions.value, props.surface.triangles)
  faces.data.getPoints().setData(positions.value, 3)
  faces.data.getPointData().setNormals(vtkDataArray.newInstance({ name: 'normals', numberOfComponents: 3, values }))
})
faces.update(() => {
  const { contour } = props
  faces.mapper.setScalarVisibility(contour !== undefined)
  if (!contour) return
  faces.data.getPointData().setScalars(vtkDataArray.newInstance({ name: 'contour', values: contour.values }))
  faces.mapper.setLookupTable(contour.colours)
})
faces.update(() => {
  faces.actor.setVisibility(!props.ghost)
  faces.actor.getProperty().setColor(...rgbOf(props.contour ? '#ffffff' : (props.colour ?? theme.palette.body)))
  faces.mapper.setRelativeCoincidentTopologyPolygonOffsetParameters(props.onTop ? -0.5 : 0, props.onTop ? -0.5 : 0)
})

edges.update(() => edges.data.setLines(cellArray(props.surface.edges, 2)))
edges.update(() => edges.data.getPoints().setData(positions.value, 3))
edges.update(() => {
  edges.actor.setVisibility(showEdges.value || props.ghost)
  edges.actor.getProperty().setColor(...rgbOf(props.ghost ? theme.palette.outline : theme.palette.edge))
})
</script>

<template><slot /></template>
