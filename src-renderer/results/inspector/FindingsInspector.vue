<script setup lang="ts">
// What the run has found, before anything else in the inspector.
import { computed } from 'vue'
import type { Instability } from '../../../solver/analysis/run-events'
import { capitalized, formatNumber, withUnit } from '../../controls/format'
import PanelSection from '../../controls/PanelSection.vue'
import SeverityIcon from '../../controls/SeverityIcon.vue'
import { artificesOf, INSTABILITY_TITLES, modeText } from '../captions'
import { useResults } from '../store'

const results = useResults()

function finding({ kind, voltage, step, loadFactor, time, frame }: Instability): {
  frame: number
  name: string
  text: string
} {
  const title = INSTABILITY_TITLES[kind]
  if (voltage)
    return { frame, name: `${title} voltage`, text: withUnit(formatNumber(voltage, 5), results.unitOf('voltage')) }
  if (results.overview!.timelessSteps.includes(step))
    return { frame, name: title, text: `load factor ${formatNumber(loadFactor)}` }
  return { frame, name: title, text: `t = ${withUnit(formatNumber(time), results.unitOf('time'))}` }
}

const instabilities = computed(() => results.instabilities.map(finding))
const modes = computed(() => {
  const hasSeveralSteps = new Set(results.modes.map(({ step }) => step)).size > 1
  return results.modes.map(({ frame, mode, step }) => ({
    frame,
    name: `${hasSeveralSteps ? `${step}, mode` : 'Mode'} ${mode!.number}`,
    text: modeText(mode!),
    buckles: mode!.bucklingFactor !== undefined,
  }))
})
const lists = computed(() => ({
  Instabilities: instabilities.value,
  Frequencies: modes.value.filter(({ buckles }) => !buckles),
  'Buckling factors': modes.value.filter(({ buckles }) => buckles),
}))
</script>

<template>
  <PanelSection title="Findings" class="findings">
    <ul v-for="(list, kind) in lists" v-show="list.length" :key="kind" :aria-label="kind" class="list">
      <li v-for="({ frame, name, text }, index) in list" :key="index">
        <button
          class="plain choice row"
          title="Show it"
          :aria-pressed="frame === results.row?.frame"
          @click="results.show(frame)"
        >
          <span class="grow clip muted">{{ name }}</span>
          <span class="value numeric">{{ text }}</span>
        </button>
      </li>
    </ul>
    <p v-for="{ name, text } in artificesOf(results.overview!)" :key="name" class="row">
      <span class="grow clip muted">{{ name }}</span>
      <span class="numeric" :aria-label="name">{{ text }}</span>
    </p>
    <p v-for="warning in results.overview?.summary?.warnings" :key="warning" class="row warned">
      <SeverityIcon severity="warning" />
      <span class="note">{{ capitalized(warning) }}</span>
    </p>
  </PanelSection>
</template>

<style scoped>
.findings {
  gap: var(--space-2);
}
.list {
  max-height: calc(6.5 * var(--control));
  margin: 0 calc(-1 * var(--space-2));
  overflow: auto;
}
[aria-pressed='true'] {
  background: var(--selected);
}
.value {
  font-weight: 600;
}
.warned {
  align-items: flex-start;
}
</style>
