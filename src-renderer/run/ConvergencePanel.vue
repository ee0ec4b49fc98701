<script setup lang="ts">
import { ChartSpline } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import EmptyHint from '../controls/EmptyHint.vue'
import { capitalized, formatNumber } from '../controls/format'
import LineChart, { type ChartPoint } from '../controls/LineChart.vue'
import SeverityIcon from '../controls/SeverityIcon.vue'
import { useHighlight } from '../model/highlight'
import { useOutcome } from './outcome'
import { useRun } from './store'

/** A logarithmic axis has no place for an exact zero. */
const FLOOR = 1e-16

const run = useRun()
const highlight = useHighlight()
const outcome = useOutcome()

const latest = computed(() => run.entries.findLast((entry) => entry.type === 'iteration'))
const failure = computed(() => outcome.value?.failure)

/** One stroke for each attempt at an increment. */
const residuals = computed(() => {
  let count = 0
  return run.entries.flatMap((entry): ChartPoint[] => {
    if (entry.type === 'iteration') return [[++count, entry.residual === null ? null : Math.max(entry.residual, FLOOR)]]
    return entry.type === 'increment' || entry.type === 'cutback' ? [[count, null]] : []
  })
})
</script>

<template>
  <div v-if="run.running || outcome" class="convergence">
    <div class="report stack" :class="{ wide: outcome?.severity === 'error' }">
      <template v-if="outcome">
        <div class="row">
          <SeverityIcon :severity="outcome.severity" />
          <h3>{{ outcome.title }}</h3>
          <NButton
            v-if="failure?.elements?.length || failure?.nodes?.length"
            size="tiny"
            @click="highlight.showCulprits(failure)"
          >
            Show these {{ failure.elements?.length ? 'elements' : 'nodes' }}
          </NButton>
        </div>
        <p :class="{ muted: outcome.severity !== 'error' }">{{ outcome.detail }}</p>
        <p v-if="outcome.remedy"><strong>What to try:</strong> {{ capitalized(outcome.remedy) }}</p>
      </template>
      <template v-else-if="latest">
        <h3 class="clip">Solving “{{ latest.step }}”</h3>
        <dl class="numeric">
          <dt>Time</dt>
          <dd>{{ formatNumber(latest.time) }}</dd>
          <dt>Increment</dt>
          <dd>{{ latest.increment }}</dd>
          <dt>Iteration</dt>
          <dd>{{ latest.iteration }}</dd>
          <dt>Residual</dt>
          <dd>{{ formatNumber(latest.residual, 2) }}</dd>
        </dl>
      </template>
      <h3 v-else>Preparing the analysis…</h3>
    </div>
    <LineChart v-if="latest" :points="residuals" x-title="Iteration" y-title="Relative residual" logarithmic counted />
  </div>
  <EmptyHint v-else :icon="ChartSpline" title="Nothing has run yet"
    >Press Run, and each iteration's residual appears here.</EmptyHint
  >
</template>

<style scoped>
.convergence {
  display: flex;
  height: 100%;
}
.report {
  flex: 0 0 200px;
  align-items: flex-start;
  gap: var(--space-2);
  padding: var(--space-3) var(--space-4);
  overflow: auto;
  white-space: pre-line;
}
.report:is(.wide, :only-child) {
  flex: 1.5;
}
.report > * {
  flex: none;
  max-width: 100%;
}
strong {
  font-weight: 600;
}
dl {
  display: grid;
  grid-template-columns: auto auto;
  gap: 2px var(--space-4);
}
dt {
  color: var(--muted);
}
</style>
