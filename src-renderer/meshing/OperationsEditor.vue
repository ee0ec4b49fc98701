<script setup lang="ts">
// The usual list, in which a new copy starts beside the model: one on top of it would be refused.
import { boundsOf } from '../../solver/mesh/mesh'
import type { FieldEvents, FieldProps } from '../forms/field'
import ListEditor from '../forms/ListEditor.vue'
import type { Fields } from '../forms/schema'
import { useCheck } from '../model/check'

const props = defineProps<FieldProps<Fields[]>>()
const emit = defineEmits<FieldEvents>()

const check = useCheck()

function placed(operation: Fields): Fields {
  if (!check.surface?.positions.length) return operation
  const [[low], [high]] = boundsOf(check.surface.positions)
  const tidy = (length: number): number => Number(length.toPrecision(7))
  if (operation.type === 'linear-pattern') return { ...operation, step: [tidy(high - low), 0, 0] }
  const straddles = Math.min(-low, high) > 1e-6 * (high - low)
  return operation.type === 'mirror' && straddles ? { ...operation, point: [tidy(high), 0, 0] } : operation
}

function update(list: Fields[]): void {
  emit('update', list.length > (props.value?.length ?? 0) ? list.with(-1, placed(list.at(-1)!)) : list)
}
</script>

<template>
  <ListEditor v-bind="props" @update="update($event as Fields[])" />
</template>
