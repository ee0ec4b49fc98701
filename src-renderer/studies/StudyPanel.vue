<script setup lang="ts">
import { Download, FlaskConical } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { conclusionsOf } from '../../solver/studies/conclusions'
import { studyCsv } from '../../solver/studies/table'
import { commandNamed, isEnabled, runCommand } from '../commands/command'
import EmptyHint from '../controls/EmptyHint.vue'
import { capitalized } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import { download } from '../files/choose-file'
import { useProject } from '../project/store'
import RunsChart from './RunsChart.vue'
import RunsTable from './RunsTable.vue'
import { useStudy } from './store'

const study = useStudy()
const project = useProject()
const state = computed(() => study.shown?.state)
const isRunning = computed(() => study.running === study.name)

const status = computed(() => {
  const runs = state.value?.runs ?? []
  const count = (status: string): number => runs.filter((run) => run.status === status).length
  const tally = `${count('converged')} of ${runs.length} converged${count('failed') ? `, ${count('failed')} failed` : ''}`
  if (isRunning.value) return `Running: ${tally}`
  return study.running === undefined ? state.value && tally : `“${study.running}” is running`
})
</script>

<template>
  <div class="study">
    <div class="runs">
      <div class="bar row">
        <NButton v-if="study.running !== undefined" size="small" @click="runCommand('study.cancel')"
          >Cancel the study</NButton
        >
        <NButton
          v-else
          size="small"
          type="primary"
          :disabled="!isEnabled(commandNamed('study.start'))"
          @click="runCommand('study.start')"
          >Run the study</NButton
        >
        <NButton
          v-if="isEnabled(commandNamed('study.resume'))"
          size="small"
          title="Keeps the runs whose model is the same"
          @click="runCommand('study.resume')"
          >Resume</NButton
        >
        <span class="grow clip note" role="status">{{ status }}</span>
        <IconButton
          v-if="state"
          :icon="Download"
          label="Export the runs as CSV"
          @click="download(`${project.name}-${study.name}.csv`, studyCsv(state), 'text/csv')"
        />
      </div>
      <div class="list">
        <p v-if="study.shown?.fault" class="note error">{{ capitalized(study.shown.fault.message) }}</p>
        <p v-if="study.shown?.isStale" class="note warning">The model or the study has changed since these runs.</p>
        <p v-for="text in state && conclusionsOf(state)" :key="text">{{ text }}.</p>
        <RunsTable v-if="state" :state="state" :progress="isRunning ? study.shown!.progress : undefined" />
      </div>
    </div>
    <RunsChart v-if="state?.outputs.length" :key="study.name" :state="state" />
    <EmptyHint v-else :icon="FlaskConical" :title="state ? 'No probe to compare' : 'No runs yet'">
      Each run gives the last value of every probe.
    </EmptyHint>
  </div>
</template>

<style scoped>
.study {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / minmax(0, 1fr);
  height: 100%;
}
.runs {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  border-bottom: var(--border);
}
.bar {
  padding: var(--space-2) var(--space-2) var(--space-1) var(--space-4);
}
.list {
  overflow: auto;
}
p {
  padding: 2px var(--space-4);
}
</style>
