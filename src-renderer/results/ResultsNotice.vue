<script setup lang="ts">
import { ChartSpline } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { runCommand } from '../commands/command'
import EmptyHint from '../controls/EmptyHint.vue'
import SeverityIcon from '../controls/SeverityIcon.vue'
import { useRun } from '../run/store'
import { useContour } from './contour'
import { useResults } from './store'

const results = useResults()
const contour = useContour()
const run = useRun()
</script>

<template>
  <EmptyHint
    v-if="!results.overview"
    class="cover"
    :icon="ChartSpline"
    :title="run.running ? 'Solving…' : 'No results yet'"
  >
    Each increment appears here as soon as it has converged.
    <template v-if="!run.running" #action>
      <NButton type="primary" @click="runCommand('run.start')">Solve the model</NButton>
    </template>
  </EmptyHint>
  <ul v-else class="notices">
    <li v-if="results.overview.stale" class="floating row">
      <SeverityIcon severity="warning" />
      The model has changed since these results.
    </li>
    <li v-if="contour.plot?.failedElements" class="floating row">
      <SeverityIcon severity="error" />
      The run failed after this frame, at the places marked in red.
    </li>
  </ul>
</template>

<style scoped>
.cover {
  position: absolute;
  inset: 0;
}
.notices {
  position: absolute;
  top: var(--space-3);
  left: var(--space-3);
  display: grid;
  justify-items: start;
  gap: var(--space-1);
  max-width: calc(100% - 184px);
  pointer-events: none;
}
li {
  position: static;
  padding: var(--space-2) var(--space-3);
}
</style>
