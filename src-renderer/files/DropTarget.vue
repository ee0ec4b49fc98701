<script setup lang="ts">
import { FileDown } from '@lucide/vue'
import { ref } from 'vue'
import EmptyHint from '../controls/EmptyHint.vue'
import { openDropped } from './actions'
import { dropReceiver } from './drop-receiver'

const dragging = ref(false)

window.addEventListener('dragenter', ({ dataTransfer }) => (dragging.value = !!dataTransfer?.types.includes('Files')))

async function drop({ dataTransfer }: DragEvent): Promise<void> {
  dragging.value = false
  const file = dataTransfer?.files[0]
  if (file) await (dropReceiver.value?.take([...dataTransfer.files]) ?? openDropped(file))
}
</script>

<template>
  <div
    v-if="dragging"
    class="target"
    data-testid="drop-target"
    @dragover.prevent
    @dragleave="dragging = false"
    @drop.prevent="drop"
  >
    <EmptyHint :icon="FileDown" :title="dropReceiver?.title ?? 'Drop to open'">{{
      dropReceiver?.hint ?? 'A project or an input deck opens as an unsaved copy.'
    }}</EmptyHint>
  </div>
</template>

<style scoped>
.target {
  position: fixed;
  inset: 0;
  z-index: 4000;
  outline: 2px dashed var(--accent);
  outline-offset: calc(-1 * var(--space-4));
  background: color-mix(in srgb, var(--panel) 90%, transparent);
}
.target > * {
  pointer-events: none;
}
</style>
