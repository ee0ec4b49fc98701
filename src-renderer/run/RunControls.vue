<script setup lang="ts">
import { Play, Square, StepForward } from '@lucide/vue'
import { NButton, NProgress } from 'naive-ui'
import { computed } from 'vue'
import { commandNamed, isEnabled, runCommand } from '../commands/command'
import { shortcutLabel } from '../commands/shortcuts'
import SeverityIcon from '../controls/SeverityIcon.vue'
import { useResults } from '../results/store'
import { useWorkbench } from '../workbench/store'
import { useOutcome } from './outcome'
import { useRun } from './store'

const run = useRun()
const results = useResults()
const workbench = useWorkbench()
const outcome = useOutcome()
const percent = computed(() => Math.round(100 * (run.increment?.progress ?? 0)))
const isStale = computed(() => results.overview?.stale && !run.end?.fault)
</script>

<template>
  <div class="controls row">
    <div role="status" aria-label="Run status">
      <div v-if="run.running" class="row">
        <NProgress
          class="progress"
          :percentage="percent"
          :show-indicator="false"
          :height="6"
          color="var(--accent)"
          aria-label="Progress"
        />
        <span class="percent note numeric">{{ percent }}%</span>
      </div>
      <button
        v-else-if="outcome"
        class="plain choice row"
        :title="outcome.detail"
        @click="workbench.showPanel('convergence')"
      >
        <SeverityIcon aria-hidden="true" :severity="isStale ? 'warning' : outcome.severity" />
        {{ isStale ? 'Results out of date' : outcome.title }}
      </button>
    </div>
    <NButton v-if="isEnabled(commandNamed('run.resume'))" size="small" @click="runCommand('run.resume')">
      <template #icon><StepForward /></template>
      Resume
    </NButton>
    <NButton
      class="main"
      size="small"
      :type="run.running ? 'default' : 'primary'"
      :loading="run.cancelling"
      :title="shortcutLabel(commandNamed(run.running ? 'run.cancel' : 'run.start').shortcut)"
      @click="runCommand(run.running ? 'run.cancel' : 'run.start')"
    >
      <template #icon><component :is="run.running ? Square : Play" /></template>
      {{ run.running ? 'Cancel' : 'Run' }}
    </NButton>
  </div>
</template>

<style scoped>
.controls {
  flex: none;
}
.progress {
  width: 120px;
}
.percent {
  width: 4.5ch;
}
.main {
  width: 88px;
}
</style>
