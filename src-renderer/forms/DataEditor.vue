<script setup lang="ts">
// Bulk numbers. A short list can be typed; a long one is only counted.
import { computed } from 'vue'
import { notify } from '../app/notices'
import TextInput from '../controls/TextInput.vue'
import type { FieldEvents, FieldProps } from './field'

const props = defineProps<FieldProps<unknown[]>>()
const emit = defineEmits<FieldEvents>()

const MOST_TYPED = 500

const kind = computed(() => (props.schema.items || undefined)?.type)
const entries = computed(() => (Array.isArray(props.value) ? props.value : []))
const canBeTyped = computed(
  () => (kind.value === 'integer' || kind.value === 'number') && entries.value.length <= MOST_TYPED,
)

function commit(text: string): void {
  const words = text.split(/[\s,;]+/).filter(Boolean)
  const isValid = (value: number): boolean =>
    kind.value === 'integer' ? value === (value | 0) : Number.isFinite(value)
  const wrong = words.find((word) => !isValid(Number(word)))
  if (wrong) notify('warning', `“${wrong}” is not ${kind.value === 'integer' ? 'a whole' : 'a'} number.`)
  else emit('update', props.optional && words.length === 0 ? undefined : words.map(Number))
}
</script>

<template>
  <TextInput
    v-if="canBeTyped"
    v-bind="{ label, invalid }"
    multiline
    placeholder="1, 2, 3"
    :value="entries.join(', ')"
    @commit="commit"
  />
  <p v-else class="muted">
    {{ entries.length.toLocaleString('en') }} {{ entries.length === 1 ? 'entry' : 'entries' }}, held in the project
  </p>
</template>
