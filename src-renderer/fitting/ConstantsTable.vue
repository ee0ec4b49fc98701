<script setup lang="ts">
import type { FittedConstant } from '../../solver/fitting/fit'
import type { ConstantSettings } from '../../solver/fitting/search'
import { formatNumber, titleWithUnit } from '../controls/format'
import NumberInput from '../controls/NumberInput.vue'
import { useProject } from '../project/store'
import { useFitting } from './store'

const props = defineProps<{ model: string; constants: FittedConstant[] }>()

const STATES = { fixed: '', fitted: '', 'at-bound': 'At its bound', undetermined: 'Undetermined' }

const fitting = useFitting()
const project = useProject()
const settingsOf = (name: string): ConstantSettings => fitting.constants[props.model]?.[name] ?? {}

function change(name: string, changes: ConstantSettings): void {
  fitting.constants[props.model] = { ...fitting.constants[props.model], [name]: { ...settingsOf(name), ...changes } }
}
</script>

<template>
  <table class="table numeric" aria-label="Constants">
    <thead>
      <tr>
        <th
          v-for="title in ['Constant', 'Value', 'Standard error', 'Fixed', 'At least', 'At most']"
          :key="title"
          scope="col"
        >
          {{ title }}
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ name, quantity, value, standardError, state } in constants" :key="name">
        <th scope="row">{{ titleWithUnit(name, quantity ? project.unitOf(quantity) : '') }}</th>
        <td>
          <NumberInput
            :label="`Value of ${name}`"
            :model-value="Number(value.toPrecision(5))"
            @update:model-value="change(name, { value: $event, fixed: $event !== undefined })"
          />
        </td>
        <td :class="{ warning: STATES[state] }">{{ STATES[state] || formatNumber(standardError, 2) }}</td>
        <td>
          <input
            type="checkbox"
            :aria-label="`Fix ${name}`"
            :checked="settingsOf(name).fixed ?? state === 'fixed'"
            @change="change(name, { value, fixed: ($event.target as HTMLInputElement).checked })"
          />
        </td>
        <td v-for="(label, end) in { min: 'Least', max: 'Greatest' }" :key="end">
          <NumberInput
            :label="`${label} ${name}`"
            :model-value="settingsOf(name)[end]"
            @update:model-value="change(name, { [end]: $event })"
          />
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  table-layout: fixed;
}
th:nth-child(4) {
  width: 44px;
}
th:first-child {
  width: 24%;
}
th:nth-child(2) {
  width: 116px;
}
th:nth-child(3) {
  width: 106px;
}
</style>
