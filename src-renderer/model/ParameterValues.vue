<script setup lang="ts">
// The values of all parameters at once: for most users of a finished model, the only numbers to change.
import { computed } from 'vue'
import FormField from '../forms/FormField.vue'
import { itemSchemaOf } from '../project/collections'
import { replaceItem } from '../project/items'
import { useProject } from '../project/store'

const project = useProject()
const valueSchema = itemSchemaOf('parameters').properties!.value
const parameters = computed(() => project.data.parameters ?? [])
</script>

<template>
  <FormField
    v-for="(parameter, index) in parameters"
    :key="index"
    class="parameter"
    :label="parameter.name"
    :schema="{ ...valueSchema, quantity: parameter.quantity, description: parameter.description }"
    :value="parameter.value"
    :path="['parameters', index, 'value']"
    @update="replaceItem('parameters', index, { ...parameter, value: $event })"
  />
</template>

<style scoped>
.field.parameter {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1.2fr);
  gap: 2px var(--space-2);
  overflow-wrap: anywhere;
}
.parameter > :deep(p) {
  grid-column: span 2;
}
</style>
