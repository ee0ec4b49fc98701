<script setup lang="ts">
import { computed } from 'vue'
import { resolveExpression } from '../../solver/model/numbers'
import { formatNumber, withUnit } from '../controls/format'
import TextInput from '../controls/TextInput.vue'
import { useCheck } from '../model/check'
import { useProject } from '../project/store'
import type { FieldEvents, FieldProps } from './field'

const props = defineProps<FieldProps<number | string> & { compact?: boolean; placeholder?: string }>()
const emit = defineEmits<FieldEvents>()

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i

const check = useCheck()
const project = useProject()

/** Nothing for an expression that is faulty, which the check reports, or that varies with position or time. */
const evaluated = computed(() => {
  try {
    return typeof props.value === 'string' ? (resolveExpression(props.value, check.parameters) as number) : undefined
  } catch {
    return undefined
  }
})

const suffix = computed(() => {
  const unit = project.unitOf(props.schema.quantity)
  return evaluated.value === undefined ? unit : withUnit(`= ${formatNumber(evaluated.value)}`, unit)
})

function commit(typed: string): void {
  const text = typed.trim()
  if (text) emit('update', PLAIN_NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : text)
  else if (props.optional || props.schema.default !== undefined) emit('update', undefined)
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
    @commit="commit"
  />
</template>
