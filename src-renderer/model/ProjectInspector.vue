<script setup lang="ts">
import PanelSection from '../controls/PanelSection.vue'
import ObjectEditor from '../forms/ObjectEditor.vue'
import type { Fields } from '../forms/schema'
import { collections, projectSchema } from '../project/collections'
import { useProject } from '../project/store'

const project = useProject()

function update(value: unknown): void {
  const [before, after] = [project.data as Fields, value as Fields]
  const changed = Object.keys({ ...before, ...after }).filter((key) => before[key] !== after[key])
  project.edit(
    'Edit the project',
    changed.map((key) => ({ op: 'set', path: [key], value: after[key] })),
  )
}
</script>

<template>
  <PanelSection title="Project">
    <ObjectEditor
      label="Project"
      :schema="projectSchema()"
      :value="project.data"
      :path="[]"
      :omit="['$schema', 'omissions', ...collections()]"
      @update="update"
    />
  </PanelSection>
</template>
