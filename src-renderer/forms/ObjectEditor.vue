<script setup lang="ts">
import { ChevronDown, ChevronRight } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed, provide, ref } from 'vue'
import { capitalized } from '../controls/format'
import { withValue } from '../project/patch'
import { OWNER, useForm } from './context'
import type { FieldEvents, FieldProps } from './field'
import FormField from './FormField.vue'
import { applies, followingChoices, initialValue, type Fields } from './schema'

const props = defineProps<FieldProps<Fields> & { omit?: string[] }>()
const emit = defineEmits<FieldEvents>()

const form = useForm()
const expanded = ref(false)

provide(OWNER, {
  fields: () => props.value ?? {},
  update: (changes) => emit('update', { ...props.value, ...changes }),
})

const isShown = (key: string): boolean => props.value?.[key] !== undefined || applies(props.schema, key, props.value)

function change(key: string, entry: unknown): void {
  emit('update', followingChoices(props.schema, props.value, withValue(props.value, [key], entry) as Fields))
}

const fields = computed(() =>
  Object.entries(props.schema.properties!)
    .filter(([key, schema]) => schema.const === undefined && !props.omit?.includes(key) && isShown(key))
    .map(([key, schema]) => ({
      key,
      props: {
        schema,
        value: props.value?.[key] ?? schema.default,
        path: [...props.path, key],
        label: schema.title ?? capitalized(key),
        optional: !props.schema.required?.includes(key) && schema.default === undefined,
      },
    })),
)
const usual = computed(() => fields.value.filter((field) => !field.props.schema.advanced))
const advanced = computed(() => fields.value.filter((field) => field.props.schema.advanced))
// A problem is never folded away.
const showsAll = computed(
  () => expanded.value || advanced.value.some((field) => form.problemsUnder(field.props.path).length > 0),
)
</script>

<template>
  <NButton v-if="optional && !value" size="small" dashed @click="$emit('update', initialValue(schema))">
    Add {{ label.toLowerCase() }}
  </NButton>
  <div v-else class="stack">
    <FormField v-for="field in usual" :key="field.key" v-bind="field.props" @update="change(field.key, $event)" />
    <button v-if="advanced.length" class="plain row note" :aria-expanded="showsAll" @click="expanded = !showsAll">
      <component :is="showsAll ? ChevronDown : ChevronRight" aria-hidden="true" />
      Advanced
    </button>
    <FormField
      v-for="field in showsAll ? advanced : []"
      :key="field.key"
      v-bind="field.props"
      @update="change(field.key, $event)"
    />
    <NButton v-if="optional" size="small" @click="$emit('update', undefined)">Remove {{ label.toLowerCase() }}</NButton>
  </div>
</template>
