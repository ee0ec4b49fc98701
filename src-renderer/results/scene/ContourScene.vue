<script setup lang="ts">
import { computed } from 'vue'
import type { Drawing } from '../../../src-main/service/api'
import { useTheme } from '../../app/theme'
import PointsItem from '../../viewport/PointsItem.vue'
import SurfaceItem from '../../viewport/SurfaceItem.vue'
import { colourMap } from '../colour-map'
import { useContour } from '../contour'
import { useDisplay } from '../display'
import { colourRange, drawnPosition } from '../labels'
import { usePlayback } from '../playback'
import { usePoints } from '../points'
import LinesItem from './LinesItem.vue'

/** In widths of the range. Further out, too few of the texture's colours would be left for the range itself. */
const FURTHEST = 5

const theme = useTheme()
const contour = useContour()
const display = useDisplay()
const playback = usePlayback()
const points = usePoints()
const plot = computed(() => contour.plot!)

/** Values go to vtk.js from 0 to 1, so that one colour map serves every frame and every unit. */
const normalized = computed(() => {
  const [low, high] = colourRange(plot.value)
  return (value: number) => (value - low) / (high - low)
})
const reach = computed(() => {
  const beyond = (plot.value.extremes ?? []).map(({ value }) => Math.abs(normalized.value(value) - 0.5) - 0.5001)
  return Math.min(FURTHEST, Math.ceil(Math.max(0, ...beyond)))
})
const colours = computed(() => colourMap([0, 1], display.style, [-reach.value, 1 + reach.value]))

const coloured = computed(() => {
  const { body, isosurfaces, glyphs, outline } = plot.value
  return (outline ? [isosurfaces, glyphs] : [body])
    .filter((drawing): drawing is Drawing => !!drawing?.triangles.length)
    .map((surface) => ({ surface, contour: { values: surface.values.map(normalized.value), colours: colours.value } }))
})

function moved({ positions, motion }: Drawing): Float32Array {
  if (!motion) return positions
  const { swing } = playback
  return positions.map((x, k) => x + swing * motion[k])
}

const line = computed(() => ({
  positions: Float32Array.from(
    points.line.flatMap(({ marker }) => [
      ...drawnPosition(marker ?? points.line.find((other) => other.marker)!.marker!),
    ]),
  ),
  edges: Uint32Array.from(
    points.line.flatMap(({ marker }, k) => (marker && points.line[k - 1]?.marker ? [k - 1, k] : [])),
  ),
}))
</script>

<template>
  <SurfaceItem v-for="(item, k) in coloured" :key="k" v-bind="item" :positions="moved(item.surface)" />
  <template v-if="plot.outline">
    <SurfaceItem :surface="plot.body" :positions="moved(plot.body)" :opacity="theme.isDark ? 0.26 : 0.12" />
    <LinesItem :positions="moved(plot.outline)" :edges="plot.outline.edges" :colour="theme.palette.muted" />
  </template>
  <LinesItem
    v-if="plot.undeformed"
    :positions="plot.undeformed.positions"
    :edges="plot.undeformed.edges"
    :colour="theme.palette.muted"
  />
  <SurfaceItem
    v-if="plot.failedElements?.triangles.length"
    :surface="plot.failedElements"
    :colour="theme.palette['fault-face']"
    :mark-colour="theme.palette.error"
  />
  <PointsItem
    v-if="plot.failedNodes?.positions.length"
    :positions="plot.failedNodes.positions"
    :colour="theme.palette.error"
  />
  <LinesItem v-if="points.line.some(({ marker }) => marker)" v-bind="line" :colour="theme.palette.error" in-front />
</template>
