<script setup lang="ts">
// A number that is not part of the project. It too may be typed as an expression of the parameters.
import { resolveExpression } from '../../../solver/model/numbers'
import { notify } from '../../app/notices'
import TextInput from '../../controls/TextInput.vue'
import { useCheck } from '../../model/check'

const props = defineProps<{
  label: string
  value?: number
  unit?: string
  /** With one, the field may be emptied. */
  placeholder?: string
  /** What is wrong with a value, if anything is. */
  fault?(value: number): string | false
}>()
const emit = defineEmits<{ update: [value: number]; clear: [] }>()

const check = useCheck()

function commit(text: string): void {
  if (!text.trim()) return props.placeholder ? emit('clear') : undefined
  try {
    const value = resolveExpression(text.replaceAll('−', '-'), check.parameters) as number
    const fault = Number.isFinite(value) ? props.fault?.(value) : 'must be a number'
    if (fault) throw new Error(fault)
    emit('update', value)
  } catch (error) {
    notify('warning', `${props.label}: ${(error as Error).message}`)
  }
}
</script>

<template>
  <TextInput
    class="numeric"
    v-bind="{ label, placeholder }"
    :value="value === undefined ? '' : String(Number(value.toPrecision(5)))"
    :suffix="unit"
    @commit="commit"
  />
</template>
