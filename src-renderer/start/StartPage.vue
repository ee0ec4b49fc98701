<script setup lang="ts">
import { FilePlus, FolderOpen } from '@lucide/vue'
import { NButton } from 'naive-ui'
import FeaturePlace from '../app/FeaturePlace.vue'
import { runCommand } from '../commands/command'
import RecentProjects from './RecentProjects.vue'
</script>

<template>
  <main>
    <div class="page">
      <div class="column">
        <div class="stack">
          <div>
            <h1>Pliant</h1>
            <p class="muted">Finite elements for soft matter</p>
          </div>
          <div class="actions">
            <NButton type="primary" @click="runCommand('file.new')">
              <template #icon><FilePlus /></template>
              New project
            </NButton>
            <NButton @click="runCommand('file.open')">
              <template #icon><FolderOpen /></template>
              Open…
            </NButton>
          </div>
          <p class="note">Or drop a project or an input deck on this window.</p>
        </div>
        <RecentProjects />
      </div>
      <div class="column"><FeaturePlace place="startSections" /></div>
    </div>
  </main>
</template>

<style scoped>
main {
  flex: 1;
  overflow: auto;
}
.page {
  display: grid;
  grid-template-columns: 300px minmax(0, 1fr);
  gap: calc(var(--space-6) + var(--space-5));
  max-width: 1280px;
  margin: auto;
  padding: calc(var(--space-6) + var(--space-5)) var(--space-6);
}
.column {
  display: flex;
  flex-direction: column;
  gap: var(--space-6);
}
h1 {
  font-size: 32px;
  font-weight: 650;
  letter-spacing: -0.02em;
  line-height: 1.2;
}
.actions {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-2);
  margin-top: var(--space-2);
}
</style>
