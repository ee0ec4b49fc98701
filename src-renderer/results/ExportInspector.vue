<script setup lang="ts">
import { Download } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { runCommand } from '../commands/command'
import PanelSection from '../controls/PanelSection.vue'
import { exporting } from './export-vtk'
</script>

<template>
  <PanelSection title="Export">
    <NButton size="small" :loading="exporting" @click="runCommand('file.exportVtk')">
      <template #icon><Download /></template>
      Export VTK
    </NButton>
    <p class="note">Every frame and field. Open the .pvd file in ParaView.</p>
  </PanelSection>
</template>
