<script setup lang="ts">
// A row for each constant: its name and its value.
import { Plus, X } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { capitalized } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import TextInput from '../controls/TextInput.vue'
import { useForm } from '../forms/context'
import { pathMark, type FieldEvents, type FieldProps } from '../forms/field'
import NumberEditor from '../forms/NumberEditor.vue'
import type { Schema } from '../forms/schema'

interface Constant {
  name: string
  value: number | string
}

const props = defineProps<FieldProps<Constant[]>>()
const emit = defineEmits<FieldEvents>()

const form = useForm()
const constants = computed(() => props.value ?? [])
const valueSchema = computed(() => (props.schema.items as Schema).properties!.value)
const isFaulty = (index: number, key: string): boolean => form.problemsUnder([...props.path, index, key]).length > 0

function change(index: number, fields: object): void {
  emit('update', constants.value.with(index, { ...constants.value[index], ...fields }))
}

function add(): void {
  let number = 1
  while (constants.value.some(({ name }) => name === `c${number}`)) number++
  emit('update', [...constants.value, { name: `c${number}`, value: 1 }])
}
</script>

<template>
  <div class="constants" role="group" :aria-label="label">
    <div v-for="(constant, index) in constants" :key="index" :data-path="pathMark([...path, index])">
      <div class="row">
        <TextInput
          class="name"
          :label="`Name of constant ${index + 1}`"
          :value="constant.name"
          :invalid="isFaulty(index, 'name')"
          @commit="$event.trim() && change(index, { name: $event.trim() })"
        />
        <NumberEditor
          class="grow"
          :schema="valueSchema"
          :value="constant.value"
          :path="[...path, index, 'value']"
          :label="`Value of ${constant.name}`"
          :invalid="isFaulty(index, 'value')"
          @update="change(index, { value: $event })"
        />
        <IconButton
          :icon="X"
          :label="`Remove ${constant.name}`"
          @click="emit('update', constants.toSpliced(index, 1))"
        />
      </div>
      <p v-for="{ message } in form.problemsUnder([...path, index])" :key="message" class="note error">
        {{ capitalized(message) }}
      </p>
    </div>
    <NButton size="small" dashed :aria-label="`Add to ${label}`" @click="add">
      <template #icon><Plus /></template>
      Add
    </NButton>
  </div>
</template>

<style scoped>
.constants {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
}
.row > .name {
  flex: none;
  width: 35%;
}
</style>
