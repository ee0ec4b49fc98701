<script setup lang="ts">
import { NButton, NInput, NModal } from 'naive-ui'
import { computed, onUnmounted, ref, shallowReactive } from 'vue'
import type { CaseRecord } from '../../solver/verification/record'
import { formatNumber } from '../controls/format'
import SeverityIcon from '../controls/SeverityIcon.vue'
import { callService } from '../service/client'
import { useLoaded } from '../start/use-loaded'
import { isOpen } from './dialog'

const recorded = useLoaded(() => callService('listVerification', {}))
const fresh = shallowReactive(new Map<string, CaseRecord>())
const filter = ref('')
const chosenId = ref<string>()
/** The first is running. */
const queue = ref<string[]>([])

const cases = computed(() =>
  (recorded.value ?? [])
    .filter(({ id, source, covers }) => `${id} ${source} ${covers}`.toLowerCase().includes(filter.value.toLowerCase()))
    .map((record) => fresh.get(record.id) ?? record),
)
const chosen = computed(() => cases.value.find(({ id }) => id === chosenId.value) ?? cases.value.at(0))
const checks = computed(() => cases.value.flatMap((record) => record.checks))

async function rerun(records: CaseRecord[]): Promise<void> {
  queue.value = records.map(({ id }) => id)
  const own = queue.value
  try {
    for (; own.length; own.shift()) fresh.set(own[0], await callService('verifyCase', { id: own[0] }))
  } catch (error) {
    // A stop has emptied it already.
    if (own.splice(0).length) throw error
  }
}

async function stop(): Promise<void> {
  if (queue.value.splice(0).length) await callService('cancelVerification', {})
}
onUnmounted(stop)
</script>

<template>
  <NModal v-if="recorded" show @update:show="isOpen = false">
    <div class="dialog stack" role="dialog" aria-modal="true" aria-label="Verification">
      <div class="row">
        <h2 class="grow">Verification</h2>
        <NInput
          v-model:value="filter"
          class="filter"
          size="small"
          placeholder="Case, author, element or material"
          :input-props="{ 'aria-label': 'Filter' }"
        />
      </div>
      <div class="panes">
        <ul aria-label="Cases">
          <li v-for="record in cases" :key="record.id">
            <button class="plain choice row" :aria-current="record === chosen" @click="chosenId = record.id">
              <SeverityIcon :severity="record.checks.every(({ passed }) => passed) ? 'success' : 'error'" />
              <span class="grow clip">{{ record.id }}</span>
              <span class="note">{{
                queue[0] === record.id ? 'Running…' : fresh.has(record.id) ? 'Run here' : record.long ? 'Long' : ''
              }}</span>
            </button>
          </li>
        </ul>
        <section v-if="chosen" aria-label="Checks">
          <p class="muted">{{ chosen.source }}</p>
          <table class="table numeric">
            <thead>
              <tr>
                <th v-for="title in ['Quantity', 'Pliant', 'Reference', '±', '']" :key="title" scope="col">
                  {{ title }}
                </th>
              </tr>
            </thead>
            <tbody>
              <tr v-for="({ quantity, value, reference, tolerance, passed }, k) in chosen.checks" :key="k">
                <td>{{ quantity }}</td>
                <td>{{ formatNumber(value, 6) }}</td>
                <td>{{ formatNumber(reference, 6) }}</td>
                <td>{{ formatNumber(tolerance, 2) }}</td>
                <td><SeverityIcon :severity="passed ? 'success' : 'error'" /></td>
              </tr>
            </tbody>
          </table>
        </section>
      </div>
      <div class="row">
        <span class="grow note" role="status">
          {{ checks.filter(({ passed }) => passed).length }} of {{ checks.length }} checks pass. {{ fresh.size }} of
          {{ recorded.length }} cases were run here; the others are as recorded for this version.
        </span>
        <NButton v-if="queue.length" @click="stop">Stop ({{ queue.length }} to go)</NButton>
        <template v-else-if="chosen">
          <NButton @click="rerun([chosen])">Rerun this case</NButton>
          <NButton @click="rerun(cases.filter(({ long }) => !long))">Rerun the quick ones</NButton>
          <NButton @click="rerun(cases)">Rerun all</NButton>
        </template>
        <NButton type="primary" @click="isOpen = false">Close</NButton>
      </div>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  width: 1080px;
}
.filter {
  width: 280px;
}
.panes {
  display: grid;
  grid-template: min(560px, 66vh) / 260px minmax(0, 1fr);
  border: var(--border);
  border-radius: var(--radius);
}
.panes > * {
  overflow: auto;
}
ul {
  padding: var(--space-1);
  border-right: var(--border);
}
section p {
  padding: var(--space-2) var(--space-4);
}
.table td:first-child {
  white-space: normal;
}
td svg {
  display: block;
}
</style>
