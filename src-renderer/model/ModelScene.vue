<script setup lang="ts">
import { computed } from 'vue'
import { useTheme } from '../app/theme'
import { useQuality } from '../meshing/quality'
import { usePicking } from '../picking/store'
import PointsItem from '../viewport/PointsItem.vue'
import SurfaceItem from '../viewport/SurfaceItem.vue'
import { useVisibility } from '../visibility/store'
import { useHighlight } from './highlight'

const theme = useTheme()
const visibility = useVisibility()
const quality = useQuality()
const picking = usePicking()
const highlight = useHighlight()
const colours = computed(() => {
  const { error, accent, 'fault-face': faultFace, 'marked-face': markedFace } = theme.palette
  return highlight.shape?.isFault ? { face: faultFace, line: error } : { face: markedFace, line: accent }
})
</script>

<template>
  <SurfaceItem
    v-if="visibility.surface?.triangles.length"
    :surface="visibility.surface"
    :contour="quality.contour"
    :ghost="highlight.shape?.isFault"
  />
  <template v-if="highlight.shape && (highlight.shape.isFault || !(picking.session || quality.contour))">
    <SurfaceItem
      v-if="highlight.shape.surface.triangles.length"
      :surface="highlight.shape.surface"
      :colour="colours.face"
      :mark-colour="colours.line"
    />
    <PointsItem v-if="highlight.shape.points.length" :positions="highlight.shape.points" :colour="colours.line" />
  </template>
</template>
