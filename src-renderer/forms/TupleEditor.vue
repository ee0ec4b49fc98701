<script setup lang="ts">
// A vector, or a row of a table.
import { computed } from 'vue'
import { editorFor } from './editors'
import type { FieldEvents, FieldProps } from './field'
import { initialValue } from './schema'

const props = defineProps<FieldProps<unknown[]>>()
const emit = defineEmits<FieldEvents>()

const entries = computed(() =>
  props.schema.prefixItems!.map((schema, index) => {
    const labels = (props.schema.labels as string[] | undefined) ?? (props.schema.widget === 'vector' ? [...'xyz'] : [])
    const name = labels[index] ?? schema.title
    return {
      ...{ schema, value: props.value?.[index], path: [...props.path, index], label: `${props.label} ${name}` },
      ...{ optional: props.optional, invalid: props.invalid },
      ...(schema.widget === 'number' && { compact: true, placeholder: name }),
    }
  }),
)

/** Emptying one entry of an optional tuple takes it all away; filling one brings it all. */
function update(index: number, entry: unknown): void {
  const whole = props.value ?? (initialValue(props.schema) as unknown[])
  emit('update', entry === undefined ? undefined : whole.with(index, entry))
}
</script>

<template>
  <div class="tuple" role="group" :aria-label="label">
    <component
      :is="editorFor(entry.schema)"
      v-for="(entry, index) in entries"
      :key="index"
      v-bind="entry"
      @update="update(index, $event)"
    />
  </div>
</template>

<style scoped>
.tuple {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: var(--space-1);
}
</style>
