<script setup lang="ts">
import { ArrowUp, Plus, X } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed, provide } from 'vue'
import { contributionsTo } from '../app/features'
import { titleWithUnit } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import PopupMenu from '../controls/PopupMenu.vue'
import { firstReferable } from '../project/items'
import { REPEATS_FIELDS, useForm } from './context'
import { editorFor, holdsFields } from './editors'
import type { FieldEvents, FieldProps } from './field'
import { initialValue, shapeOf, typeOf, type Fields, type Schema } from './schema'

const props = defineProps<FieldProps<unknown[]>>()
const emit = defineEmits<FieldEvents>()

const form = useForm()
const entries = computed(() => props.value ?? [])
const entrySchema = computed(() => props.schema.items as Schema)
const asCards = computed(() => holdsFields(entrySchema.value))
const kinds = computed(() => entrySchema.value.oneOf?.map((kind) => ({ id: typeOf(kind), title: kind.title! })))

provide(REPEATS_FIELDS, (path) => !kinds.value && path[props.path.length] !== 0)

const update = (list: unknown[]): void => emit('update', props.optional && list.length === 0 ? undefined : list)

/** A table goes on from its last row, one further along its first column. */
function nextRow(): unknown[] | undefined {
  const last = entries.value.at(-1)
  if (!Array.isArray(last)) return undefined
  return props.schema.widget === 'table' && typeof last[0] === 'number' ? last.with(0, last[0] + 1) : last
}

function add(type?: string): void {
  const { example } = props.schema
  if (entries.value.length === 0 && Array.isArray(example) && example.length) return update(example)
  const entry = nextRow() ?? initialValue(shapeOf(entrySchema.value, { type }), firstReferable)
  const { name } = entry as Fields
  const numbered = name === undefined ? entry : { ...(entry as Fields), name: `${name}${entries.value.length + 1}` }
  update([...entries.value, numbered])
}
</script>

<template>
  <div class="list" role="group" :aria-label="label">
    <div v-if="entrySchema.prefixItems && !entrySchema.widget" class="columns note">
      <span v-for="(column, index) in entrySchema.prefixItems" :key="index" class="grow clip">
        {{ titleWithUnit(column.title ?? '', form.unitOf(column.quantity)) }}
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
        v-bind="kinds && { labelled: true }"
        :path="[...path, index]"
        :label="`${entrySchema.title ?? label} ${index + 1}`"
        @update="update(entries.with(index, $event))"
      />
      <component
        :is="tool.component"
        v-for="(tool, key) in contributionsTo('fieldTools', entrySchema)"
        :key="key"
        v-bind="{ schema: entrySchema, value: entry, path: [...path, index], label: `${label} ${index + 1}` }"
        @update="update(entries.with(index, $event))"
      />
      <IconButton
        v-if="asCards && index > 0"
        class="raise"
        :icon="ArrowUp"
        :label="`Move entry ${index + 1} up`"
        @click="update(entries.toSpliced(index - 1, 2, entry, entries[index - 1]))"
      />
      <IconButton
        class="remove"
        :icon="X"
        :label="`Remove entry ${index + 1}`"
        :disabled="entries.length <= (schema.minItems ?? 0)"
        @click="update(entries.toSpliced(index, 1))"
      />
    </div>
    <PopupMenu v-if="kinds" v-slot="{ trigger }" :groups="[kinds]" @choose="add">
      <NButton v-bind="trigger" size="small" dashed :aria-label="`Add to ${label}`">
        <template #icon><Plus /></template>
        Add
      </NButton>
    </PopupMenu>
    <NButton
      v-else
      size="small"
      dashed
      :aria-label="`Add to ${label}`"
      :disabled="entries.length === schema.maxItems"
      @click="add()"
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
.card > :is(.remove, .raise) {
  position: absolute;
  top: 2px;
  right: 2px;
}
.card > .raise {
  right: calc(2px + var(--control));
}
.card > :first-child > :deep(:first-child > .label) {
  padding-right: calc(2 * var(--control) - var(--space-2));
}
</style>
