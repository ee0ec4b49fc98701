<script setup lang="ts">
// Commits on Enter or on leaving, so that one edit is one step of undo. Escape, or a refused value, puts the old back.
import { NInput } from 'naive-ui'
import { onUnmounted, ref } from 'vue'

const props = defineProps<{
  value: string
  label: string
  placeholder?: string
  suffix?: string
  multiline?: boolean
  invalid?: boolean
  /** Whether `value` is a trial of the typing, which is then still to be committed or cancelled. */
  tried?: boolean
}>()
const emit = defineEmits<{ commit: [text: string]; pause: [text: string]; cancel: [] }>()

const PAUSE_MS = 350

const draft = ref<string>()
let timer: ReturnType<typeof setTimeout> | undefined

onUnmounted(() => clearTimeout(timer))

function type(text: string): void {
  draft.value = text
  clearTimeout(timer)
  timer = setTimeout(() => draft.value === text && emit('pause', text), PAUSE_MS)
}

function commit(): void {
  const text = draft.value
  draft.value = undefined
  if (text !== undefined && (text !== props.value || props.tried)) emit('commit', text)
}

function onKeydown(event: KeyboardEvent): void {
  if (event.key === 'Escape') {
    draft.value = undefined
    emit('cancel')
  }
  if (event.key === 'Enter' && !props.multiline && !event.isComposing) commit()
}
</script>

<template>
  <NInput
    size="small"
    :type="multiline ? 'textarea' : 'text'"
    :autosize="multiline && { minRows: 2, maxRows: 10 }"
    :value="draft ?? value"
    :placeholder="placeholder ?? ''"
    :status="invalid ? 'error' : undefined"
    :input-props="{ 'aria-label': label, 'aria-invalid': invalid, spellcheck: false, autocomplete: 'off' }"
    :data-uncommitted="draft !== undefined && (draft !== value || tried) ? '' : undefined"
    @update:value="type"
    @input-blur="commit"
    @keydown="onKeydown"
  >
    <template v-if="suffix" #suffix>
      <span class="note suffix">{{ suffix }}</span>
    </template>
  </NInput>
</template>

<style scoped>
.n-input :deep(:focus-visible) {
  outline: none;
}
.suffix {
  white-space: nowrap;
}
</style>
