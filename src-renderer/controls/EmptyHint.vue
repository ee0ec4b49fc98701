<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{ icon: Component; title: string }>()
</script>

<template>
  <div class="hint">
    <component :is="icon" aria-hidden="true" />
    <h3>{{ title }}</h3>
    <div class="muted"><slot /></div>
    <slot name="action" />
  </div>
</template>

<style scoped>
.hint {
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: var(--space-1);
  height: 100%;
  padding: var(--space-4);
  text-align: center;
}
.hint > svg {
  width: 24px;
  height: 24px;
  margin-bottom: var(--space-1);
  color: var(--muted);
}
.muted:not(:last-child) {
  margin-bottom: var(--space-2);
}
</style>
