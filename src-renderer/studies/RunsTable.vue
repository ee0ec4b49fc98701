<script setup lang="ts">
import { CornerUpLeft } from '@lucide/vue'
import type { StudyRun, StudyState } from '../../solver/studies/state'
import { notify } from '../app/notices'
import { capitalized, formatNumber, titleWithUnit } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import { replaceItem } from '../project/items'
import { useProject } from '../project/store'

/** `progress` is that of the run in hand, while there is one. */
const props = defineProps<{ state: StudyState; progress?: number }>()

const project = useProject()
const parameterOf = (name: string): number =>
  project.data.parameters?.findIndex((parameter) => parameter.name === name) ?? -1

function statusOf({ status, warnings }: StudyRun): string {
  if (status === 'running')
    return props.progress === undefined ? 'Interrupted' : `${Math.floor(100 * props.progress)} %`
  return status === 'converged' && warnings?.length ? 'With warnings' : capitalized(status)
}

function use({ values }: StudyRun): void {
  project.together(() => {
    for (const [name, value] of Object.entries(values))
      replaceItem('parameters', parameterOf(name), { ...project.data.parameters![parameterOf(name)], value })
  })
  notify('success', 'The parameters have these values now. Run shows their fields.')
}
</script>

<template>
  <table class="table numeric" aria-label="Runs">
    <thead>
      <tr>
        <th v-for="{ name, quantity } in state.inputs" :key="name" scope="col">
          {{ titleWithUnit(name, project.unitOf(quantity)) }}
        </th>
        <th scope="col">Status</th>
        <th v-for="{ name, quantity } in state.outputs" :key="name" scope="col">
          {{ titleWithUnit(name, project.unitOf(quantity)) }}
        </th>
        <td />
      </tr>
    </thead>
    <tbody>
      <tr v-for="(run, index) in state.runs" :key="index">
        <td v-for="{ name } in state.inputs" :key="name">{{ formatNumber(run.values[name], 6) }}</td>
        <td
          :class="{ error: run.status === 'failed', warning: run.status === 'converged' && run.warnings?.length }"
          :title="run.message ?? run.warnings?.join('\n')"
        >
          {{ statusOf(run) }}
        </td>
        <td v-if="run.message" class="note" :colspan="state.outputs.length || 1">{{ capitalized(run.message) }}</td>
        <td v-for="{ name } in run.message ? [] : state.outputs" :key="name">
          {{ formatNumber(run.outputs[name], 5) }}
        </td>
        <td>
          <IconButton
            v-if="state.inputs.every(({ name }) => parameterOf(name) >= 0)"
            :icon="CornerUpLeft"
            label="Give the model these values"
            @click="use(run)"
          />
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.table :is(th, td) {
  padding-right: var(--space-3);
}
.table td.note {
  white-space: normal;
}
</style>
