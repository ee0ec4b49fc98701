<script setup lang="ts">
import { ChevronDown, ChevronUp } from '@lucide/vue'
import { computed } from 'vue'
import { contributionsTo } from '../app/features'
import IconButton from '../controls/IconButton.vue'
import { useWorkbench } from './store'

const workbench = useWorkbench()
const panels = computed(() => contributionsTo('drawerPanels'))
const current = computed(() => panels.value.find(({ id }) => id === workbench.drawerPanel) ?? panels.value[0])

function step(by: number): void {
  const { id } = panels.value.at((panels.value.indexOf(current.value) + by) % panels.value.length)!
  workbench.showPanel(id)
  document.getElementById(`tab-${id}`)?.focus()
}
</script>

<template>
  <section class="drawer" :class="{ tall: current.isTall && workbench.drawerOpen }" aria-label="Drawer">
    <div class="bar row">
      <div class="tabs grow" role="tablist" aria-label="Panels" @keydown.left="step(-1)" @keydown.right="step(1)">
        <button
          v-for="panel in panels"
          :id="`tab-${panel.id}`"
          :key="panel.id"
          class="plain row"
          role="tab"
          :aria-selected="panel === current && workbench.drawerOpen"
          :tabindex="panel === current ? 0 : -1"
          @click="workbench.showPanel(panel.id)"
        >
          {{ panel.title }}
          <span v-if="panel.badge?.()" class="badge numeric">{{ panel.badge() }}</span>
        </button>
      </div>
      <IconButton
        :icon="workbench.drawerOpen ? ChevronDown : ChevronUp"
        :label="workbench.drawerOpen ? 'Hide the drawer' : 'Show the drawer'"
        @click="workbench.drawerOpen = !workbench.drawerOpen"
      />
    </div>
    <div
      v-if="workbench.drawerOpen"
      :key="current.id"
      class="panel"
      role="tabpanel"
      :aria-labelledby="`tab-${current.id}`"
    >
      <component :is="current.component" />
    </div>
  </section>
</template>

<style scoped>
.drawer {
  display: flex;
  flex: none;
  flex-direction: column;
  max-height: 60%;
  background: var(--panel);
}
.tall {
  min-height: 75%;
}
.bar {
  padding: 0 var(--space-2) 0 var(--space-1);
  box-shadow: inset 0 -1px var(--line);
}
.tabs {
  display: flex;
}
[role='tab'] {
  height: calc(var(--control) + var(--space-2));
  padding: 0 var(--space-3);
  color: var(--muted);
  font-weight: 500;
}
[role='tab']:hover,
[aria-selected='true'] {
  color: var(--text);
}
[aria-selected='true'] {
  box-shadow: inset 0 -2px var(--accent);
}
.badge {
  min-width: 18px;
  padding: 0 var(--space-1);
  border-radius: 9px;
  background: var(--selected);
  font-size: 12px;
  text-align: center;
}
.panel {
  flex: 1;
  min-height: 0;
  overflow: auto;
}
</style>
