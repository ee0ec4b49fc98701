<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { resolveExpression } from '../../solver/model/numbers'
import { formatNumber, withUnit } from '../controls/format'
import TextInput from '../controls/TextInput.vue'
import { useProject } from '../project/store'
import { useForm } from './context'
import type { FieldEvents, FieldProps } from './field'

const props = defineProps<FieldProps<number | string> & { compact?: boolean; placeholder?: string }>()
const emit = defineEmits<FieldEvents>()

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i

const form = useForm()
const project = useProject()

/** Nothing for an expression that is faulty, which the check reports, or that varies with position or time. */
function evaluate(value: number | string): number | undefined {
  try {
    return resolveExpression(value, form.parameters()) as number
  } catch {
    return undefined
  }
}

const evaluated = computed(() => (typeof props.value === 'string' ? evaluate(props.value) : undefined))

const suffix = computed(() => {
  const unit = form.unitOf(props.schema.quantity)
  return evaluated.value === undefined ? unit : withUnit(`= ${formatNumber(evaluated.value)}`, unit)
})

/** While typing is being tried out on the model: its step of undo, and the value from before. */
const trial = shallowRef<{ gesture: symbol; before: typeof props.value }>()

const valueOf = (text: string): number | string =>
  PLAIN_NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : text

function tryOut(typed: string): void {
  const value = valueOf(typed.trim())
  // Half an expression, or the 0 of 0.5, would only make the model flicker.
  if (value === props.value || !evaluate(value)) return
  trial.value ??= { gesture: Symbol(), before: props.value }
  project.together(() => emit('update', value), trial.value.gesture)
}

function cancel(): void {
  if (trial.value && !project.retract(trial.value.gesture)) emit('update', trial.value.before)
  trial.value = undefined
}

function commit(typed: string): void {
  const text = typed.trim()
  const value = text ? valueOf(text) : undefined
  const isRefused = !text && !props.optional && props.schema.default === undefined
  if (isRefused || (trial.value && value === trial.value.before)) return cancel()
  if (value !== props.value) project.together(() => emit('update', value), trial.value?.gesture)
  trial.value = undefined
}
</script>

<template>
  <TextInput
    class="numeric"
    v-bind="{ label, invalid }"
    :value="String(value ?? '')"
    :placeholder="placeholder ?? (optional ? 'Not set' : undefined)"
    :suffix="compact ? undefined : suffix"
    :title="compact && evaluated !== undefined ? `${value} ${suffix}` : undefined"
    :tried="trial !== undefined"
    @pause="tryOut"
    @cancel="cancel"
    @commit="commit"
  />
</template>
