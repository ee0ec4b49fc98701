<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { titleWithUnit } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import { firstReferable } from '../project/items'
import { useProject } from '../project/store'
import { editorFor, holdsFields } from './editors'
import type { FieldEvents, FieldProps } from './field'
import { initialValue, type Fields, type Schema } from './schema'

const props = defineProps<FieldProps<unknown[]>>()
const emit = defineEmits<FieldEvents>()

const project = useProject()
const entries = computed(() => props.value ?? [])
const entrySchema = computed(() => props.schema.items as Schema)
const asCards = computed(() => holdsFields(entrySchema.value))

const update = (list: unknown[]): void => emit('update', props.optional && list.length === 0 ? undefined : list)

function add(): void {
  // The next row of a table is most like the last.
  const last = entrySchema.value.prefixItems ? entries.value.at(-1) : undefined
  const entry = last ?? initialValue(entrySchema.value, firstReferable)
  const { name } = entry as Fields
  const numbered = name === undefined ? entry : { ...(entry as Fields), name: `${name}${entries.value.length + 1}` }
  update([...entries.value, numbered])
}
</script>

<template>
  <div class="list" role="group" :aria-label="label">
    <div v-if="entrySchema.prefixItems && !entrySchema.widget" class="columns note">
      <span v-for="(column, index) in entrySchema.prefixItems" :key="index" class="grow clip">
        {{ titleWithUnit(column.title ?? '', project.unitOf(column.quantity)) }}
      </span>
    </div>
    <div
      v-for="(entry, index) in entries"
      :key="index"
      :class="asCards ? 'card' : 'row'"
      role="group"
      :aria-label="`${label} ${index + 1}`"
    >
      <component
        :is="editorFor(entrySchema)"
        class="grow"
        :schema="entrySchema"
        :value="entry"
        :path="[...path, index]"
        :label="`${entrySchema.title ?? label} ${index + 1}`"
        @update="update(entries.with(index, $event))"
      />
      <IconButton
        class="remove"
        :icon="X"
        :label="`Remove entry ${index + 1}`"
        :disabled="entries.length <= (schema.minItems ?? 0)"
        @click="update(entries.toSpliced(index, 1))"
      />
    </div>
    <NButton
      size="small"
      dashed
      :aria-label="`Add to ${label}`"
      :disabled="entries.length === schema.maxItems"
      @click="add"
    >
      <template #icon><Plus /></template>
      Add
    </NButton>
  </div>
</template>

<style scoped>
.list {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
}
.columns {
  display: flex;
  padding-right: calc(var(--control) + var(--space-2));
}
.card {
  position: relative;
  padding: var(--space-3);
  border: var(--border);
  border-radius: var(--radius);
}
.card > .remove {
  position: absolute;
  top: 2px;
  right: 2px;
}
</style>
