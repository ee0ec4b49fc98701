<script setup lang="ts">
import { MonitorOff } from '@lucide/vue'
import { useTemplateRef } from 'vue'
import FeaturePlace from '../app/FeaturePlace.vue'
import EmptyHint from '../controls/EmptyHint.vue'
import { useWorkbench } from '../workbench/store'
import { useScene } from './use-scene'

const MODES = { model: 'Model', results: 'Results' }
const TURNS: Record<string, [number, number]> = {
  ArrowLeft: [15, 0],
  ArrowRight: [-15, 0],
  ArrowUp: [0, -15],
  ArrowDown: [0, 15],
}
const ZOOMS: Record<string, number> = { '+': 1.2, '=': 1.2, '-': 1 / 1.2 }

const workbench = useWorkbench()
const { scene, canDraw } = useScene(useTemplateRef('container'))

function navigate({ key, ctrlKey, metaKey }: KeyboardEvent): void {
  if (ctrlKey || metaKey) return
  if (key in TURNS) scene.value?.turn(...TURNS[key])
  if (key in ZOOMS) scene.value?.zoom(ZOOMS[key])
}
</script>

<template>
  <section class="viewport" aria-label="Viewport">
    <div class="bar row">
      <div class="modes" role="group" aria-label="What to show">
        <button
          v-for="(title, mode) in MODES"
          :key="mode"
          class="plain"
          :aria-pressed="workbench.mode === mode"
          @click="workbench.mode = mode"
        >
          {{ title }}
        </button>
      </div>
      <span class="grow" />
      <FeaturePlace place="viewportTools" />
    </div>
    <div class="stage">
      <div
        ref="container"
        class="canvas"
        role="application"
        aria-label="3D view. Drag or use the arrow keys to turn it; scroll or use plus and minus to zoom."
        @keydown="navigate"
      />
      <template v-if="scene">
        <FeaturePlace place="sceneItems" />
        <FeaturePlace place="overlays" />
      </template>
      <EmptyHint v-if="!canDraw" :icon="MonitorOff" title="The model cannot be drawn">
        WebGL 2 is not available here. Editing, running and exporting work without it.
      </EmptyHint>
    </div>
  </section>
</template>

<style scoped>
.viewport {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.bar {
  flex: none;
  gap: var(--space-1);
  height: var(--bar);
  padding: 0 var(--space-2);
  border-bottom: var(--border);
  background: var(--panel);
}
.modes {
  display: flex;
  padding: 2px;
  border-radius: var(--radius);
  background: var(--hover);
}
.modes button {
  height: var(--space-5);
  padding: 0 var(--space-3);
  border-radius: var(--space-1);
  color: var(--muted);
  font-weight: 500;
}
.modes [aria-pressed='true'] {
  background: var(--raised);
  color: var(--text);
  box-shadow: 0 0 0 1px var(--line);
}
.stage {
  position: relative;
  flex: 1;
  background: var(--scene);
  overflow: hidden;
}
.canvas {
  position: absolute;
  inset: 0;
  outline-offset: -1px;
}
.canvas :deep(canvas) {
  height: 100%;
  cursor: default !important;
}
.canvas:focus-visible::after {
  content: '';
  position: absolute;
  inset: 0;
  border: 2px solid var(--accent);
  pointer-events: none;
}
</style>
