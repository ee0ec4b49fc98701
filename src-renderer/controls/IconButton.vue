<script setup lang="ts">
import type { Component } from 'vue'

withDefaults(defineProps<{ icon: Component; label: string; hint?: string; pressed?: boolean }>(), {
  hint: undefined,
  pressed: undefined,
})
</script>

<template>
  <button type="button" class="plain" :aria-label="label" :title="hint ?? label" :aria-pressed="pressed">
    <component :is="icon" aria-hidden="true" />
  </button>
</template>

<style scoped>
button {
  display: grid;
  flex: none;
  place-items: center;
  width: var(--control);
  height: var(--control);
  border-radius: var(--radius);
  color: var(--muted);
}
button:hover:enabled {
  background: var(--hover);
  color: var(--text);
}
button.plain[aria-pressed='true'] {
  background: var(--selected);
  color: var(--accent);
}
button:disabled {
  opacity: 0.4;
  cursor: default;
}
</style>
