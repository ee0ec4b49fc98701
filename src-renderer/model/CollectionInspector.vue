<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { commandNamed, runCommand } from '../commands/command'
import { capitalized } from '../controls/format'
import PanelSection from '../controls/PanelSection.vue'
import { nounOf, titleOf } from '../project/collections'
import { kindsOf } from '../project/items'
import { useWorkbench } from '../workbench/store'
import { addKind, otherWaysToAdd } from './add-kind'
import { looksOf } from './collection-looks'
import ParameterValues from './ParameterValues.vue'

const collection = useWorkbench().place.collection!
const kinds = kindsOf(collection)
</script>

<template>
  <PanelSection :title="titleOf(collection)">
    <p class="muted">{{ looksOf(collection).purpose }}</p>
    <ParameterValues v-if="collection === 'parameters'" />
    <ul :aria-label="`Add ${nounOf(collection)}`">
      <li v-for="{ id, title, description } in otherWaysToAdd(collection)" :key="id">
        <button class="plain choice row" @click="runCommand(id)">
          <component :is="commandNamed(id).icon" aria-hidden="true" />
          <span>
            <strong>{{ title }}</strong>
            <span class="note">{{ description }}</span>
          </span>
        </button>
      </li>
      <li v-for="kind in kinds" :key="kind.id">
        <button class="plain choice row" @click="addKind(collection, kind)">
          <Plus aria-hidden="true" />
          <span>
            <strong>{{ kinds.length > 1 ? capitalized(kind.title) : `New ${nounOf(collection)}` }}</strong>
            <span class="note">{{ kind.description }}</span>
          </span>
        </button>
      </li>
    </ul>
  </PanelSection>
</template>

<style scoped>
ul {
  display: grid;
  gap: var(--space-2);
}
button {
  align-items: flex-start;
  padding: var(--space-2);
  border: var(--border);
}
svg {
  margin-top: 1px;
  color: var(--accent);
}
strong {
  display: block;
  font-weight: 500;
}
</style>
