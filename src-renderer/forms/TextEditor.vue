<script setup lang="ts">
import TextInput from '../controls/TextInput.vue'
import type { FieldEvents, FieldProps } from './field'

const props = defineProps<FieldProps<string>>()
const emit = defineEmits<FieldEvents>()

function commit(typed: string): void {
  const text = typed.trim()
  if (text.length >= (props.schema.minLength ?? 0)) emit('update', props.optional ? text || undefined : text)
}
</script>

<template>
  <TextInput v-bind="{ label, invalid }" :value="value ?? ''" :multiline="schema.widget === 'text'" @commit="commit" />
</template>
