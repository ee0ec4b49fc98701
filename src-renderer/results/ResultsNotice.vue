<script setup lang="ts">
import { ChartSpline } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { runCommand } from '../commands/command'
import EmptyHint from '../controls/EmptyHint.vue'
import SeverityIcon from '../controls/SeverityIcon.vue'
import { useRun } from '../run/store'
import { useResults } from './store'

const results = useResults()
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
  <p v-else-if="results.overview.stale" class="stale floating row">
    <SeverityIcon severity="warning" />
    The model has changed since these results.
  </p>
</template>

<style scoped>
.cover {
  position: absolute;
  inset: 0;
}
.stale {
  top: var(--space-3);
  left: var(--space-3);
  padding: var(--space-2) var(--space-3);
}
</style>
