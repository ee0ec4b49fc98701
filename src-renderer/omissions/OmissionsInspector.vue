<script setup lang="ts">
import { capitalized } from '../controls/format'
import PanelSection from '../controls/PanelSection.vue'
import SeverityIcon from '../controls/SeverityIcon.vue'
import { pathMark } from '../forms/field'
import { useProject } from '../project/store'

const project = useProject()

function accept(index: number, accepted: boolean): void {
  const label = accepted ? 'Accept an omission' : 'Withdraw an acceptance'
  project.edit(label, [{ op: 'set', path: ['omissions', index, 'accepted'], value: accepted || undefined }])
}
</script>

<template>
  <PanelSection title="Left out on import">
    <p class="muted">
      The file asks for these, and this model lacks them, so its results will differ. It runs once you have accepted
      each.
    </p>
    <div
      v-for="({ place, message, accepted }, index) in project.data.omissions"
      :key="index"
      class="omission"
      role="group"
      :aria-label="message"
      :data-path="pathMark(['omissions', index])"
    >
      <SeverityIcon :severity="accepted ? 'warning' : 'error'" />
      <p>
        <strong v-if="place">{{ capitalized(place) }}: </strong>{{ message }}
      </p>
      <label class="row">
        <input type="checkbox" :checked="accepted" @change="accept(index, !accepted)" />
        Solve without this
      </label>
    </div>
  </PanelSection>
</template>

<style scoped>
.omission {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: var(--space-2);
  padding: var(--space-3);
  border: var(--border);
  border-radius: var(--radius);
  overflow-wrap: anywhere;
}
strong {
  font-weight: 600;
}
label {
  grid-column: 2;
}
input {
  margin: 0;
  outline-offset: 2px;
}
</style>
