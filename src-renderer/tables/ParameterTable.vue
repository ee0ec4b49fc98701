<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import IconButton from '../controls/IconButton.vue'
import { editorFor } from '../forms/editors'
import { useCheck } from '../model/check'
import { itemSchemaOf, itemsOf } from '../project/collections'
import { addItem, removeItem, replaceItem } from '../project/items'
import { withValue } from '../project/patch'
import { useProject } from '../project/store'

const project = useProject()
const check = useCheck()
const { properties: columns, required } = itemSchemaOf('parameters')
const parameters = computed(() => itemsOf(project.data, 'parameters'))
</script>

<template>
  <table class="table" aria-label="Parameters">
    <thead>
      <tr>
        <th v-for="(schema, key) in columns" :key="key" scope="col" :class="key">{{ schema.title }}</th>
        <td class="tools" />
      </tr>
    </thead>
    <tbody>
      <tr v-for="(parameter, index) in parameters" :key="index">
        <td v-for="(schema, key) in columns" :key="key">
          <component
            :is="editorFor(schema)"
            :schema="{ ...schema, quantity: parameter.quantity }"
            :value="parameter[key]"
            :path="['parameters', index, key]"
            :label="`${schema.title} of ${parameter.name}`"
            :optional="!required!.includes(key)"
            :invalid="check.problemsUnder(['parameters', index, key]).length > 0"
            @update="replaceItem('parameters', index, withValue(parameter, [key], $event))"
          />
        </td>
        <td>
          <IconButton :icon="Trash2" :label="`Delete ${parameter.name}`" @click="removeItem('parameters', index)" />
        </td>
      </tr>
    </tbody>
  </table>
  <NButton size="small" dashed @click="addItem('parameters', { name: 'parameter', value: 1 })">
    <template #icon><Plus /></template>
    Add a row
  </NButton>
</template>

<style scoped>
table {
  table-layout: fixed;
}
.name,
.value {
  width: 22%;
}
.quantity {
  width: 18%;
}
.tools {
  width: 44px;
}
td :deep(select) {
  width: 100%;
}
.n-button {
  margin: var(--space-2) var(--space-4);
}
</style>
