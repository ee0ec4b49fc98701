<script setup lang="ts">
// A scene of its own, for a page that has no viewport.
import { useTemplateRef, watch } from 'vue'
import type { SurfaceGeometry } from '../../src-main/service/api'
import SurfaceItem from '../viewport/SurfaceItem.vue'
import { useScene } from '../viewport/use-scene'

const props = defineProps<{ surface?: SurfaceGeometry }>()

const { scene } = useScene(useTemplateRef('container'))
watch([scene, () => props.surface], () => scene.value?.fit())
</script>

<template>
  <div class="preview">
    <div ref="container" class="canvas" role="img" aria-label="The mesh" />
    <SurfaceItem v-if="scene && surface" :surface="surface" />
  </div>
</template>

<style scoped>
.preview {
  position: relative;
  overflow: hidden;
  border-radius: var(--radius);
  background: var(--scene);
}
.canvas {
  position: absolute;
  inset: 0;
}
</style>
