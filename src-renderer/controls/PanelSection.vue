<script setup lang="ts">
defineProps<{ title: string; kind?: string }>()
</script>

<template>
  <section class="stack" :aria-label="title">
    <div class="heading row">
      <div class="grow">
        <p v-if="kind" class="note">{{ kind }}</p>
        <h2 class="clip">{{ title }}</h2>
      </div>
      <slot name="tools" />
    </div>
    <slot />
  </section>
</template>

<style scoped>
section {
  padding: var(--space-3) var(--space-4) var(--space-4);
}
section + section {
  border-top: var(--border);
}
.heading {
  gap: var(--space-1);
}
</style>
