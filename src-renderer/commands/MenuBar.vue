<script setup lang="ts">
import { computed } from 'vue'
import PopupMenu from '../controls/PopupMenu.vue'
import { currentMenus, runCommand } from './command'
import { shortcutLabel } from './shortcuts'

const menus = computed(() =>
  currentMenus().map(({ title, groups }) => ({
    title,
    groups: groups.map((group) => group.map((entry) => ({ ...entry, aside: shortcutLabel(entry.shortcut) }))),
  })),
)
</script>

<template>
  <nav aria-label="Menus">
    <PopupMenu
      v-for="{ title, groups } in menus"
      :key="title"
      v-slot="{ trigger }"
      :groups="groups"
      @choose="runCommand"
    >
      <button v-bind="trigger" class="plain choice">{{ title }}</button>
    </PopupMenu>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
}
</style>
