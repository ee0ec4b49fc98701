<script setup lang="ts">
import { computed } from 'vue'
import CommandButton from '../commands/CommandButton.vue'
import { capitalized } from '../controls/format'
import PanelSection from '../controls/PanelSection.vue'
import SeverityIcon from '../controls/SeverityIcon.vue'
import FormField from '../forms/FormField.vue'
import ObjectEditor from '../forms/ObjectEditor.vue'
import { shapeOf } from '../forms/schema'
import VariantEditor from '../forms/VariantEditor.vue'
import { itemSchemaOf, nounOf, type Item } from '../project/collections'
import { replaceItem } from '../project/items'
import { useWorkbench, type TreePlace } from '../workbench/store'
import { useCheck } from './check'
import { withCompanions } from './companions'
import ElementNote from './ElementNote.vue'

const workbench = useWorkbench()
const check = useCheck()

// The pane is mounted afresh for each item, so a field that commits as it goes still reaches its own.
const { collection, index } = workbench.place as Required<TreePlace>
const path = [collection, index]
const schema = itemSchemaOf(collection)
const item = computed(() => workbench.item!)
const fields = computed(() => shapeOf(schema, item.value).properties!)
const ownProblems = computed(() => check.problemsUnder(path).filter((problem) => !fields.value[problem.path![2]]))
const forPlanesOnly = computed(() =>
  collection === 'sections' && !check.isPlane ? ['plane', 'thickness'].filter((key) => !(key in item.value)) : [],
)

const update = (value: unknown): void => withCompanions(() => replaceItem(collection, index, value as Item))
</script>

<template>
  <PanelSection :title="item.name" :kind="capitalized(nounOf(collection))">
    <template #tools>
      <CommandButton id="edit.duplicate" />
      <CommandButton id="edit.delete" />
    </template>
    <p v-for="{ severity, message } in ownProblems" :key="message" class="problem row">
      <SeverityIcon :severity="severity" />{{ capitalized(message) }}
    </p>
    <ElementNote v-if="collection === 'sections'" :index="index" />
    <FormField
      label="Name"
      :schema="fields.name"
      :value="item.name"
      :path="[...path, 'name']"
      @update="update({ ...item, name: $event })"
    />
    <component
      :is="schema.oneOf ? VariantEditor : ObjectEditor"
      v-bind="schema.oneOf && { labelled: true }"
      label="Type"
      :schema="schema"
      :value="item"
      :path="path"
      :omit="['name', ...forPlanesOnly]"
      @update="update"
    />
  </PanelSection>
</template>

<style scoped>
.problem {
  align-items: flex-start;
  padding: var(--space-2);
  border-radius: var(--radius);
  background: var(--hover);
  font-size: 12px;
}
</style>
