<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber, withUnit } from '../../controls/format'
import PanelSection from '../../controls/PanelSection.vue'
import { useResults } from '../store'

const results = useResults()

/** At the frame in view. */
const readings = computed(() => {
  const { probes } = results.overview!.history
  const { values } = results.row!
  return probes.map(({ name, quantity }, k) => ({
    name,
    text: withUnit(formatNumber(values[k], 5), results.unitOf(quantity)),
  }))
})
</script>

<template>
  <PanelSection title="Probe values">
    <dl v-if="readings.length">
      <div v-for="{ name, text } in readings" :key="name" class="row">
        <dt class="grow clip muted" :title="name">{{ name }}</dt>
        <dd class="numeric" :aria-label="name">{{ text }}</dd>
      </div>
    </dl>
    <p v-else class="muted">Add a probe in the model tree to follow a number through the run.</p>
  </PanelSection>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-1);
}
dd {
  font-weight: 500;
}
</style>
