<script setup lang="ts">
import { NButton } from 'naive-ui'
import { commandNamed, isEnabled, runCommand } from '../../commands/command'
import { capitalized } from '../../controls/format'
import PanelSection from '../../controls/PanelSection.vue'
import { EXPORTS, exporting } from '../export'
</script>

<template>
  <PanelSection title="Export">
    <div class="formats">
      <NButton
        v-for="{ id, format, hint } in EXPORTS"
        :key="id"
        size="small"
        :aria-label="`Export ${format}`"
        :title="hint"
        :disabled="!isEnabled(commandNamed(id))"
        @click="runCommand(id)"
      >
        {{ capitalized(format) }}
      </NButton>
    </div>
    <p v-if="exporting" class="note" role="status">Writing {{ exporting }}…</p>
  </PanelSection>
</template>

<style scoped>
.formats {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: var(--space-1);
}
</style>
