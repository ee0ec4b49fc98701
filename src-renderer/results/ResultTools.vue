<script setup lang="ts">
import CommandButton from '../commands/CommandButton.vue'
import { useDisplay } from './display'

const TOOLS = ['points', 'section', 'isosurfaces', 'glyphs', 'mirror']

const display = useDisplay()
</script>

<template>
  <CommandButton v-for="tool in TOOLS.filter(display.offers)" :id="`results.${tool}`" :key="tool" />
  <span class="divider" />
</template>

<style scoped>
.divider {
  height: var(--space-4);
  margin: 0 var(--space-1);
  border-left: var(--border);
}
</style>
