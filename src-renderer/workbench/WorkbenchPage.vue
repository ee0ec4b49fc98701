<script setup lang="ts">
import { computed } from 'vue'
import FeaturePlace from '../app/FeaturePlace.vue'
import { useSetting } from '../app/session'
import PaneSplitter from '../controls/PaneSplitter.vue'
import ModelTree from '../model/ModelTree.vue'
import ViewportPane from '../viewport/ViewportPane.vue'
import DrawerPane from './DrawerPane.vue'
import { useWorkbench } from './store'

const workbench = useWorkbench()
const treeWidth = useSetting('treeWidth', 248)
const inspectorWidth = useSetting('inspectorWidth', 320)
const drawerHeight = useSetting('drawerHeight', 216)

/** Another subject starts with fresh forms, scrolled to the top. */
const subject = computed(() => JSON.stringify([workbench.mode, workbench.place]))
</script>

<template>
  <main>
    <ModelTree class="side" :style="{ width: `${treeWidth}px` }" />
    <PaneSplitter v-model="treeWidth" label="Width of the model tree" side="right" :min="180" :max="480" />
    <div class="middle">
      <ViewportPane />
      <PaneSplitter
        v-if="workbench.drawerOpen"
        v-model="drawerHeight"
        label="Height of the drawer"
        side="top"
        :min="140"
        :max="640"
      />
      <DrawerPane :style="workbench.drawerOpen ? { height: `${drawerHeight}px` } : { borderTop: 'var(--border)' }" />
    </div>
    <PaneSplitter v-model="inspectorWidth" label="Width of the inspector" side="left" :min="260" :max="640" />
    <aside id="inspector" :key="subject" class="side" aria-label="Inspector" :style="{ width: `${inspectorWidth}px` }">
      <FeaturePlace place="inspectorPanels" />
    </aside>
  </main>
</template>

<style scoped>
main {
  display: flex;
  flex: 1;
  min-height: 0;
}
.side {
  flex: none;
  max-width: 36vw;
  background: var(--panel);
  overflow: hidden auto;
}
.middle {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
</style>
