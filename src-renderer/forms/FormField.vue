<script setup lang="ts">
// One labelled field: its editor, its description and its problems.
import { computed, inject } from 'vue'
import { contributionsTo } from '../app/features'
import { capitalized } from '../controls/format'
import { REPEATS_FIELDS, useForm } from './context'
import { editorFor, holdsFields } from './editors'
import { pathMark, type FieldEvents, type FieldProps } from './field'

const props = defineProps<FieldProps>()
defineEmits<FieldEvents>()

const form = useForm()

const isGroup = computed(() => holdsFields(props.schema))
const problems = computed(() =>
  form.problemsUnder(props.path).filter(({ path }) => !isGroup.value || path!.length === props.path.length),
)
const editorProps = computed(() => ({ ...props, invalid: problems.value.some(({ severity }) => severity === 'error') }))

/** Three numbers in a row have no room for their unit. */
const unit = computed(() => (props.schema.widget === 'vector' ? form.unitOf(props.schema.quantity) : ''))
/** The first entry of a list explains the fields for all. */
const isRepeat = inject(REPEATS_FIELDS, () => false)
const isToggle = computed(() => props.schema.type === 'boolean')
</script>

<template>
  <div class="field" :class="{ group: isGroup }" :data-path="pathMark(path)">
    <div v-if="!isToggle" class="label row">
      <span class="grow">{{ label }}</span>
      <span v-if="unit" class="note">{{ unit }}</span>
      <component
        :is="tool.component"
        v-for="(tool, index) in contributionsTo('fieldTools', schema)"
        :key="index"
        v-bind="editorProps"
        @update="$emit('update', $event)"
      />
    </div>
    <component :is="editorFor(schema)" v-bind="editorProps" @update="$emit('update', $event)" />
    <p v-for="{ severity, message } in problems" :key="message" class="note" :class="severity">
      {{ capitalized(message) }}
    </p>
    <p v-if="schema.description && problems.length === 0 && !isRepeat(path)" class="note">{{ schema.description }}</p>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  min-width: 0;
}
.label {
  font-size: 12px;
  font-weight: 500;
}
.group > .label {
  font-size: 13px;
  font-weight: 600;
}
</style>
