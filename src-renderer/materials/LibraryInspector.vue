<script setup lang="ts">
import { NButton } from 'naive-ui'
import PanelSection from '../controls/PanelSection.vue'
import { useWorkbench } from '../workbench/store'
import { openDialog } from './dialogs'

const workbench = useWorkbench()
</script>

<template>
  <PanelSection title="Library">
    <p v-if="workbench.item?.source" class="note">Source: {{ workbench.item.source }}</p>
    <div class="row">
      <NButton class="grow" size="small" @click="openDialog = 'library'">Browse…</NButton>
      <NButton class="grow" size="small" @click="openDialog = 'save'">Save as a preset…</NButton>
    </div>
  </PanelSection>
</template>
