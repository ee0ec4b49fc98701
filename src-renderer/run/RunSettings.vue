<script setup lang="ts">
import { session } from '../app/session'
import { counted } from '../controls/format'
import PanelSection from '../controls/PanelSection.vue'
import SelectInput from '../controls/SelectInput.vue'
import { useRun } from './store'

const run = useRun()
const options = Array.from({ length: session.cores + 1 }, (_, count) => ({
  value: String(count),
  label: count ? counted(count, 'thread') : 'Threads: automatic',
}))
</script>

<template>
  <PanelSection title="This computer">
    <SelectInput
      label="Solver threads"
      :options="options"
      :model-value="String(run.threads)"
      @update:model-value="run.threads = Number($event)"
    />
  </PanelSection>
</template>
