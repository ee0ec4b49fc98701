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
import { cellArray, IN_FRONT_OF_ALL, useActor } from './use-actor'

const props = defineProps<{
  surface: Omit<SurfaceGeometry, 'vertexFaces'>
  /** In place of the surface's own, as for a deformed shape. */
  positions?: Float32Array
  colour?: string
  /** One value per vertex, and the colours for them. */
  contour?: { values: Float32Array; colours: vtkColorTransferFunction }
  /** Only its edges, faintly, so that what lies inside shows. */
  ghost?: boolean
  /** Under 1, the faces are see-through and have no edges. */
  opacity?: number
  /** Marks a part of another surface: it wins where they coincide, and its edges show through in this colour. */
  markColour?: string
}>()

/** More edges than this would blacken the faces, and are drawn faintly. */
const DENSE_EDGES = 60_000

const theme = useTheme()
const showEdges = useSetting('showEdges', true)
const positions = computed(() => props.positions ?? props.surface.positions)
const faces = useActor()
const edges = useActor()

faces.actor.getProperty().set({ ambient: 0.52, diffuse: 0.54 })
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
  faces.actor.getProperty().setOpacity(props.opacity ?? 1)
  faces.actor.getProperty().setColor(...rgbOf(props.contour ? '#ffffff' : (props.colour ?? theme.palette.body)))
  const lift = props.markColour ? -0.5 : 0
  faces.mapper.setRelativeCoincidentTopologyPolygonOffsetParameters(lift, lift)
})

edges.update(() => edges.data.setLines(cellArray(props.surface.edges, 2)))
edges.update(() => edges.data.getPoints().setData(positions.value, 3))
edges.update(() => {
  const { ghost, markColour, opacity = 1 } = props
  edges.actor.setVisibility((showEdges.value && opacity === 1) || ghost || markColour !== undefined)
  edges.actor.getProperty().setColor(...rgbOf(markColour ?? (ghost ? theme.palette.outline : theme.palette.edge)))
  edges.actor.getProperty().setOpacity(props.surface.edges.length > 2 * DENSE_EDGES ? 0.2 : 1)
  edges.mapper.setRelativeCoincidentTopologyLineOffsetParameters(0, markColour ? IN_FRONT_OF_ALL : 0)
})
</script>

<template><slot /></template>
