<script setup lang="ts">
import { CircleCheck, Hourglass } from '@lucide/vue'
import { shortcutLabel } from '../commands/shortcuts'
import EmptyHint from '../controls/EmptyHint.vue'
import { capitalized } from '../controls/format'
import SeverityIcon from '../controls/SeverityIcon.vue'
import { useCheck } from './check'
import { useHighlight } from './highlight'

const check = useCheck()
const highlight = useHighlight()
</script>

<template>
  <ul v-if="check.problems.length" aria-label="Problems">
    <li v-for="(problem, index) in check.problems" :key="index">
      <button class="plain choice row" @click="highlight.reveal(problem)">
        <SeverityIcon :severity="problem.severity" />
        <span class="grow">
          <strong v-if="problem.place">{{ capitalized(problem.place) }}: </strong>{{ problem.message }}
        </span>
      </button>
    </li>
  </ul>
  <EmptyHint v-else-if="!check.outcome" :icon="Hourglass" title="Checking the model…" />
  <EmptyHint v-else :icon="CircleCheck" title="No problems">
    The model is ready. Press Run, or {{ shortcutLabel('Mod+Enter') }}.
  </EmptyHint>
</template>

<style scoped>
ul {
  padding: var(--space-2);
}
button {
  align-items: flex-start;
  overflow-wrap: anywhere;
}
svg.lucide:first-child {
  margin-top: 1px;
}
strong {
  font-weight: 600;
}
</style>
