<script setup lang="ts">
// The options of a tool that is switched on. They come into view when it is.
import { X } from '@lucide/vue'
import { onMounted, useTemplateRef } from 'vue'
import IconButton from '../../controls/IconButton.vue'
import PanelSection from '../../controls/PanelSection.vue'

defineProps<{ title: string }>()
defineEmits<{ close: [] }>()

const section = useTemplateRef('section')
onMounted(() => section.value!.$el.scrollIntoView({ block: 'nearest' }))
</script>

<template>
  <PanelSection ref="section" :title="title" class="options">
    <template #tools>
      <IconButton class="close" :icon="X" :label="`Close ${title.toLowerCase()}`" @click="$emit('close')" />
    </template>
    <slot />
  </PanelSection>
</template>

<style scoped>
.options {
  gap: var(--space-2);
}
.close {
  margin: calc(-1 * var(--space-1));
}
</style>
