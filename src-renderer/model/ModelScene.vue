<script setup lang="ts">
import { computed } from 'vue'
import { useTheme } from '../app/theme'
import PointsItem from '../viewport/PointsItem.vue'
import SurfaceItem from '../viewport/SurfaceItem.vue'
import { useCheck } from './check'
import { useHighlight } from './highlight'

const theme = useTheme()
const check = useCheck()
const highlight = useHighlight()
const colours = computed(() => {
  const { error, accent, 'fault-face': faultFace, 'marked-face': markedFace } = theme.palette
  return highlight.shape?.isFault ? { face: faultFace, line: error } : { face: markedFace, line: accent }
})
</script>

<template>
  <SurfaceItem v-if="check.surface?.triangles.length" :surface="check.surface" :ghost="highlight.shape?.isFault" />
  <template v-if="highlight.shape">
    <SurfaceItem
      v-if="highlight.shape.surface.triangles.length"
      :surface="highlight.shape.surface"
      :colour="colours.face"
      :mark-colour="colours.line"
    />
    <PointsItem v-if="highlight.shape.points.length" :positions="highlight.shape.points" :colour="colours.line" />
  </template>
</template>
