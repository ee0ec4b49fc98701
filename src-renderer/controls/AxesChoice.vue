<script setup lang="ts">
// The head of a chart: what is drawn against what. Further controls follow it.
import SelectInput, { type SelectOption } from './SelectInput.vue'

/** Without `across`, both axes have the same options. */
defineProps<{ options: SelectOption[]; across?: SelectOption[]; x: string; y: string }>()
defineEmits<{ choose: [axes: { x?: string; y?: string }] }>()
</script>

<template>
  <div class="axes row">
    <SelectInput
      label="Vertical axis"
      :options="options"
      :model-value="y"
      @update:model-value="$emit('choose', { y: $event })"
    />
    <span class="note">against</span>
    <SelectInput
      label="Horizontal axis"
      :options="across ?? options"
      :model-value="x"
      @update:model-value="$emit('choose', { x: $event })"
    />
    <slot />
  </div>
</template>

<style scoped>
.axes {
  padding: var(--space-2) var(--space-2) 0 var(--space-4);
  white-space: nowrap;
}
.axes :deep(select) {
  flex: 0 1 200px;
}
.axes :deep(.note) {
  flex-shrink: 0;
  min-width: max-content;
}
</style>
