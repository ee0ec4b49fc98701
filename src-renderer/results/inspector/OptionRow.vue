<script setup lang="ts">
defineProps<{ label: string }>()
</script>

<template>
  <div class="option">
    <span class="muted clip">{{ label }}</span>
    <div class="controls"><slot /></div>
  </div>
</template>

<style scoped>
.option {
  display: grid;
  grid-template-columns: 84px minmax(0, 1fr);
  align-items: center;
  gap: var(--space-2);
}
.controls {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  align-items: center;
  gap: var(--space-1);
}
</style>
