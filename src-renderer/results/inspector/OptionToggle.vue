<script setup lang="ts">
import ToggleEditor from '../../forms/ToggleEditor.vue'

defineProps<{ label: string }>()
const model = defineModel<boolean>({ required: true })
</script>

<template>
  <ToggleEditor :label="label" :path="[]" :schema="{}" :value="model" @update="model = !model" />
</template>
