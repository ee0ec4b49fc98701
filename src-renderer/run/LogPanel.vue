<script setup lang="ts">
import { ScrollText } from '@lucide/vue'
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import { describeSolver } from '../../solver/linear/solver-names'
import { describeProblem } from '../../solver/problems'
import type { RunEntry } from '../../src-main/service/api'
import EmptyHint from '../controls/EmptyHint.vue'
import { capitalized, counted, formatNumber } from '../controls/format'
import { useRun } from './store'

const MOST_LINES = 2000

const run = useRun()
const list = useTemplateRef('list')

function lineOf(entry: RunEntry): { text: string; tone?: string } | undefined {
  const when = 'time' in entry ? `${entry.step}, time ${formatNumber(entry.time)}` : ''
  switch (entry.type) {
    case 'started':
      return { text: `Started with ${counted(entry.unknowns, 'unknown')}` }
    case 'solver':
      return { text: capitalized(describeSolver(entry.solver, entry.fallback)) }
    case 'order':
      return { text: `Solving again at order ${entry.order}` }
    case 'increment':
      return { text: `${when}: increment ${entry.increment} converged in ${counted(entry.iterations, 'iteration')}` }
    case 'cutback':
      return { text: `${when}: trying a smaller increment; ${entry.reason}`, tone: 'warning' }
    case 'warning':
      return { text: capitalized(describeProblem(entry.problem)), tone: 'warning' }
    case 'ended': {
      const cause = entry.fault?.message ?? entry.summary?.failure?.cause
      return { text: capitalized(entry.status) + (cause ? `: ${cause}` : ''), tone: cause && 'error' }
    }
    default:
      return undefined
  }
}

const lines = computed(() => run.entries.flatMap((entry) => lineOf(entry) ?? []).slice(-MOST_LINES))

/** The log follows the run, unless the user has scrolled up to read. */
let following = true

function onScroll(): void {
  const { scrollHeight, scrollTop, clientHeight } = list.value!
  following = scrollHeight - scrollTop - clientHeight < 8
}

watchPostEffect(() => lines.value.length && following && list.value?.scrollTo({ top: list.value.scrollHeight }))
</script>

<template>
  <div v-if="lines.length" ref="list" class="log numeric" role="log" aria-label="Log" tabindex="0" @scroll="onScroll">
    <p v-for="({ text, tone }, index) in lines" :key="index" :class="tone">{{ text }}</p>
  </div>
  <EmptyHint v-else :icon="ScrollText" title="The log is empty"
    >A run lists its increments, cutbacks and warnings here.</EmptyHint
  >
</template>

<style scoped>
.log {
  height: 100%;
  padding: var(--space-2) var(--space-4);
  overflow: auto;
  font-size: 12px;
  line-height: 1.7;
}
</style>
