<script setup lang="ts">
import { X } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { commandNamed, isEnabled, runCommand } from '../commands/command'
import IconButton from '../controls/IconButton.vue'
import PanelSection from '../controls/PanelSection.vue'
import { useReport } from './store'

const report = useReport()
</script>

<template>
  <PanelSection title="Report">
    <p class="note">
      One page with the model, the charts in the drawer, and {{ report.pictures.length ? 'these views' : 'this view' }}.
    </p>
    <div v-for="({ caption, base64 }, index) in report.pictures" :key="index" class="row">
      <img :src="`data:image/png;base64,${base64}`" alt="" width="56" />
      <span class="grow note">{{ caption }}</span>
      <IconButton :icon="X" :label="`Remove ${caption}`" @click="report.pictures.splice(index, 1)" />
    </div>
    <div class="row">
      <NButton
        v-for="(title, id) in { 'report.addView': 'Add this view', 'file.exportReport': 'Export report' }"
        :key="id"
        class="grow"
        size="small"
        :disabled="!isEnabled(commandNamed(id))"
        @click="runCommand(id)"
        >{{ title }}</NButton
      >
    </div>
  </PanelSection>
</template>
