<script setup lang="ts">
import { computed } from 'vue'
import { FIELDS } from '../../solver/model/fields'
import PanelSection from '../controls/PanelSection.vue'
import FormField from '../forms/FormField.vue'
import type { Schema } from '../forms/schema'
import { useContour } from './contour'
import { useResults } from './store'

const results = useResults()
const contour = useContour()

/** These fields are not in the project, so no problem has their path. */
const path = ['view']
const choice = (labels: Record<string, string>): Schema => ({ enum: Object.keys(labels), labels })
const fields = computed(() =>
  choice(Object.fromEntries((results.overview?.fields ?? []).map(({ name }) => [name, FIELDS[name].title]))),
)

function setScale(value: unknown = 1): void {
  if (typeof value === 'number') contour.scale = value
}
</script>

<template>
  <PanelSection title="Contour">
    <template v-if="results.overview">
      <FormField
        label="Field"
        :path="path"
        :schema="fields"
        :value="contour.field"
        @update="contour.field = $event as never"
      />
      <FormField
        v-if="Object.keys(contour.components).length > 1"
        label="Component"
        :path="path"
        :schema="choice(contour.components)"
        :value="contour.component"
        @update="contour.component = $event as string"
      />
      <FormField
        v-if="contour.stored?.perElement"
        label="One value per element"
        :path="path"
        :schema="{ type: 'boolean' }"
        :value="contour.perElement"
        @update="contour.perElement = !contour.perElement"
      />
      <FormField
        label="Deformation scale"
        :path="path"
        :schema="{ widget: 'number', default: 1, description: '1 is the true shape, and 0 the undeformed.' }"
        :value="contour.scale"
        @update="setScale"
      />
    </template>
    <p v-else class="muted">After a run, choose here which field colours the deformed model.</p>
  </PanelSection>
</template>
