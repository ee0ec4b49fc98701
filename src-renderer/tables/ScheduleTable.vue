<script setup lang="ts">
import { ListOrdered } from '@lucide/vue'
import { computed } from 'vue'
import EmptyHint from '../controls/EmptyHint.vue'
import { itemsOf, type Item } from '../project/collections'
import { replaceItem } from '../project/items'
import { withValue } from '../project/patch'
import { useProject } from '../project/store'
import { useWorkbench } from '../workbench/store'

const project = useProject()
const workbench = useWorkbench()
const steps = computed(() => itemsOf(project.data, 'steps').map(({ name }) => name))
const conditions = computed(() => itemsOf(project.data, 'conditions'))

const isActive = (condition: Item, step: string): boolean =>
  (condition.steps as string[] | undefined)?.includes(step) ?? true

/** A condition that is active throughout names no steps, and so acts in those that are added later too. */
function toggle(index: number, step: string): void {
  const condition = conditions.value[index]
  const active = steps.value.filter((name) => isActive(condition, name) !== (name === step))
  replaceItem(
    'conditions',
    index,
    withValue(condition, ['steps'], active.length === steps.value.length ? undefined : active),
  )
}
</script>

<template>
  <table v-if="steps.length && conditions.length" class="table" aria-label="Steps and conditions">
    <thead>
      <tr>
        <th scope="col">Support or load</th>
        <th v-for="(step, index) in steps" :key="index" scope="col" class="step">
          <button class="plain" @click="workbench.select({ collection: 'steps', index })">
            {{ index + 1 }}. {{ step }}
          </button>
        </th>
        <th scope="col" class="rest">Amplitude</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(condition, index) in conditions" :key="index">
        <th scope="row">
          <button class="plain" @click="workbench.select({ collection: 'conditions', index })">
            {{ condition.name }}
          </button>
        </th>
        <td v-for="(step, column) in steps" :key="column" class="step">
          <input
            type="checkbox"
            :aria-label="`${condition.name} in ${step}`"
            :checked="isActive(condition, step)"
            @change="toggle(index, step)"
          />
        </td>
        <td class="muted">{{ condition.amplitude ?? '–' }}</td>
      </tr>
    </tbody>
  </table>
  <EmptyHint v-else :icon="ListOrdered" title="Which condition acts in which step">
    The table shows once the model has a step, and a support or load.
  </EmptyHint>
</template>

<style scoped>
.table .step {
  text-align: center;
}
.table :is(th, td) {
  padding-right: var(--space-4);
}
.rest {
  width: 100%;
}
input {
  vertical-align: middle;
}
</style>
