<script setup lang="ts">
import { computed } from 'vue'
import { counted } from '../controls/format'
import SelectInput, { type SelectOption } from '../controls/SelectInput.vue'
import { useCheck } from '../model/check'
import { itemsOf } from '../project/collections'
import { useProject } from '../project/store'
import type { FieldEvents, FieldProps } from './field'

const props = defineProps<FieldProps<string>>()
defineEmits<FieldEvents>()

const check = useCheck()
const project = useProject()

const options = computed((): SelectOption[] => {
  const refers = props.schema.refers!
  const labels = new Map<string, string>()
  if (props.optional || !props.value) labels.set('', props.optional ? 'Not set' : 'Choose…')
  for (const { name, entity, count } of refers === 'selections' ? check.selections : []) {
    labels.set(name, `${name} (${counted(count, entity.slice(0, -1))})`)
  }
  for (const { name } of itemsOf(project.data, refers)) if (!labels.has(name)) labels.set(name, name)
  if (props.value && !labels.has(props.value)) labels.set(props.value, props.value)
  return [...labels].map(([value, label]) => ({ value, label }))
})
</script>

<template>
  <SelectInput
    v-bind="{ label, options, invalid }"
    :model-value="value ?? ''"
    @update:model-value="$emit('update', $event || undefined)"
  />
</template>
