<script setup lang="ts">
import { CopyPlus, X } from '@lucide/vue'
import { computed } from 'vue'
import { ROLES, STRAIN_MEASURES, STRESS_MEASURES, TEST_KINDS } from '../../solver/fitting/kinds'
import { capitalized, counted } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import NumberInput from '../controls/NumberInput.vue'
import SelectInput, { type SelectOption } from '../controls/SelectInput.vue'
import { useFitting, type Test } from './store'

const props = defineProps<{ test: Test }>()

const fitting = useFitting()
const optionsOf = <Key extends string>(labels: Record<Key, string | { title: string }>): SelectOption<Key>[] =>
  (Object.keys(labels) as Key[]).map((value) => ({
    value,
    label: (labels[value] as { title?: string }).title ?? String(labels[value]),
  }))

const sheet = computed(() => props.test.sheet ?? {})
const columns = computed(() => sheet.value.columns ?? sheet.value.roles?.map(() => -1) ?? [])
const columnOptions = computed(() => [
  { value: '-1', label: 'Choose…' },
  ...(sheet.value.numeric ?? []).map((column) => ({
    value: String(column),
    label: sheet.value.headings![column] || `Column ${column + 1}`,
  })),
])

const change = (changes: Partial<Test['layout']>): Promise<void> =>
  fitting.read(props.test, { ...props.test.layout, ...changes })

function changeKind(kind: Test['layout']['kind']): Promise<void> {
  const isAlike = TEST_KINDS[kind].roles.length === TEST_KINDS[props.test.layout.kind].roles.length
  return change(isAlike ? { kind } : { kind, columns: undefined, hold: undefined })
}
</script>

<template>
  <section class="card" :aria-label="test.name">
    <div class="whole row">
      <h3 class="grow clip">{{ test.name }}</h3>
      <span v-if="sheet.read" class="note">{{ counted(sheet.read.data.stretch.length, 'row') }}</span>
      <IconButton
        :icon="CopyPlus"
        label="Read another test from this file"
        @click="fitting.add(test.name, { ...test.layout, columns: columns.map(() => -1) })"
      />
      <IconButton :icon="X" label="Remove the test" @click="fitting.tests.splice(fitting.tests.indexOf(test), 1)" />
    </div>
    <template v-if="sheet.roles">
      <SelectInput
        class="whole"
        label="Kind of test"
        :options="optionsOf(TEST_KINDS)"
        :model-value="test.layout.kind"
        @update:model-value="changeKind"
      />
      <template v-for="(role, k) in sheet.roles" :key="role">
        <SelectInput
          v-if="role === 'strain'"
          label="Measure of strain"
          :options="optionsOf(STRAIN_MEASURES)"
          :model-value="test.layout.strain ?? sheet.read?.strain ?? 'stretch'"
          @update:model-value="change({ strain: $event })"
        />
        <SelectInput
          v-else-if="role === 'stress'"
          label="Measure of stress"
          :options="optionsOf(STRESS_MEASURES)"
          :model-value="test.layout.stress ?? sheet.read?.stress ?? 'nominal'"
          @update:model-value="change({ stress: $event })"
        />
        <span v-else class="note">{{ ROLES[role] }}</span>
        <SelectInput
          :label="`Column: ${ROLES[role]}`"
          :options="columnOptions"
          :invalid="columns[k] < 0"
          :model-value="String(columns[k])"
          @update:model-value="change({ columns: columns.with(k, Number($event)) })"
        />
      </template>
      <template v-if="test.layout.kind === 'relaxation'">
        <span class="note">Stretch that is held</span>
        <NumberInput
          label="Stretch that is held"
          placeholder="From a column"
          :model-value="test.layout.hold"
          @update:model-value="change({ hold: $event, columns: undefined })"
        />
      </template>
    </template>
    <p v-if="sheet.problem" class="whole note error">{{ capitalized(sheet.problem) }}</p>
    <p v-for="note in sheet.read?.notes" :key="note" class="whole note">{{ note }}</p>
  </section>
</template>

<style scoped>
.card {
  display: grid;
  grid-template-columns: minmax(0, 6fr) minmax(0, 5fr);
  align-items: center;
  gap: var(--space-1);
  padding: var(--space-1) var(--space-2) var(--space-2);
  border: var(--border);
  border-radius: var(--radius);
}
.whole {
  grid-column: 1 / -1;
  gap: 2px;
}
</style>
