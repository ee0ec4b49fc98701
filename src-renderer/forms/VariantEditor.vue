<script setup lang="ts">
import { computed } from 'vue'
import SelectInput from '../controls/SelectInput.vue'
import type { FieldEvents, FieldProps } from './field'
import ObjectEditor from './ObjectEditor.vue'
import { asVariant, shapeOf, typeOf, type Fields } from './schema'

const props = defineProps<FieldProps<Fields> & { omit?: string[]; labelled?: boolean }>()
const emit = defineEmits<FieldEvents>()

const variant = computed(() => shapeOf(props.schema, props.value))
const options = computed(() => [
  ...(props.optional ? [{ value: '', label: 'None' }] : []),
  ...props.schema.oneOf!.map((entry) => ({ value: typeOf(entry), label: entry.title ?? typeOf(entry) })),
])

/** Lets an equation break only between its terms, and puts each definition on a line of its own. */
function inLines(equation: string): string {
  let depth = 0
  return equation.replaceAll('  ', '\n').replace(/[()]| (?:[+−] )?/g, (mark) => {
    depth += Number(mark === '(') - Number(mark === ')')
    const glued = mark.replaceAll(' ', '\u00a0')
    return depth === 0 && mark.length > 1 ? ` ${glued.slice(1)}` : glued
  })
}

function change(type: string): void {
  emit('update', type ? asVariant(props.value ?? {}, variant.value, shapeOf(props.schema, { type })) : undefined)
}
</script>

<template>
  <div class="stack">
    <div class="kind stack">
      <span v-if="labelled" class="label">{{ label }}</span>
      <SelectInput
        :label="label"
        :options="options"
        :model-value="String(value?.type ?? '')"
        @update:model-value="change"
      />
      <p v-if="value && variant.description" class="note">{{ variant.description }}</p>
      <p v-if="variant.equation" class="equation">{{ inLines(variant.equation) }}</p>
    </div>
    <ObjectEditor
      v-if="value"
      :key="String(value.type)"
      v-bind="{ value, path, label, omit }"
      :schema="variant"
      @update="emit('update', $event)"
    />
  </div>
</template>

<style scoped>
.kind {
  gap: var(--space-1);
}
.label {
  font-size: 12px;
  font-weight: 500;
}
.equation {
  white-space: pre-line;
  overflow-wrap: anywhere;
  margin-top: var(--space-1);
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius);
  background: var(--hover);
  font-size: 12px;
  line-height: 1.7;
}
</style>
