<script setup lang="ts">
import { computed } from 'vue'
import SelectInput from '../../controls/SelectInput.vue'

/** Labels by value; as pairs where the values are numbers, which an object would sort. */
const props = defineProps<{ label: string; choices: Record<string, string> | [string, string][]; value: string }>()
defineEmits<{ update: [value: never] }>()

const options = computed(() =>
  (Array.isArray(props.choices) ? props.choices : Object.entries(props.choices)).map(([value, label]) => ({
    value,
    label,
  })),
)
</script>

<template>
  <SelectInput
    v-bind="{ label, options }"
    :model-value="value"
    @update:model-value="$emit('update', $event as never)"
  />
</template>
