<script setup lang="ts">
import { computed, watchEffect } from 'vue'
import logo from '../../resources/icons/pliant.svg'
import CommandButton from '../commands/CommandButton.vue'
import MenuBar from '../commands/MenuBar.vue'
import { useProject } from '../project/store'
import FeaturePlace from './FeaturePlace.vue'
import { session } from './session'

const project = useProject()

const state = computed(() => {
  if (project.dirty) return project.autosaved ? 'Edited, autosaved' : 'Edited'
  return project.file ? 'Saved' : 'Not saved yet'
})

watchEffect(() => (document.title = project.id ? `${project.dirty ? '• ' : ''}${project.name} – Pliant` : 'Pliant'))
</script>

<template>
  <header class="row">
    <img :src="logo" alt="Pliant" width="24" height="24" />
    <MenuBar v-if="!session.desktop" />
    <template v-if="project.id">
      <span class="rule" />
      <div class="tools row">
        <CommandButton v-for="id in ['file.close', 'file.save', 'edit.undo', 'edit.redo']" :id="id" :key="id" />
      </div>
      <span class="rule" />
      <h1 class="clip" :title="project.file">{{ project.name }}</h1>
      <span class="note clip" data-testid="save-state">{{ state }}</span>
    </template>
    <span class="grow" />
    <div class="tools row">
      <CommandButton id="view.palette" />
      <CommandButton id="view.theme" />
    </div>
    <FeaturePlace place="headerTools" />
  </header>
</template>

<style scoped>
header {
  flex: none;
  height: calc(var(--bar) + var(--space-1));
  padding: 0 var(--space-3);
  border-bottom: var(--border);
  background: var(--panel);
}
h1 {
  margin-left: var(--space-1);
  font-size: 13px;
  font-weight: 600;
}
.tools {
  flex: none;
  gap: var(--space-1);
}
.rule {
  height: var(--space-4);
  border-left: var(--border);
}
</style>
