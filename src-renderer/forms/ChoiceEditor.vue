<script setup lang="ts">
import { computed } from 'vue'
import { capitalized } from '../controls/format'
import SelectInput from '../controls/SelectInput.vue'
import type { FieldEvents, FieldProps } from './field'

const props = defineProps<FieldProps<string>>()
defineEmits<FieldEvents>()

/** `forceDensity` is `Force density`. */
const inWords = (value: string): string => capitalized(value.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`))

const options = computed(() => {
  const labels = (props.schema.labels ?? {}) as Record<string, string>
  const choices = props.schema.enum!.map((value) => ({ value, label: labels[value] ?? inWords(value) }))
  return props.optional ? [{ value: '', label: 'Not set' }, ...choices] : choices
})
</script>

<template>
  <SelectInput
    v-bind="{ label, options, invalid }"
    :model-value="value ?? ''"
    @update:model-value="$emit('update', $event || undefined)"
  />
</template>
