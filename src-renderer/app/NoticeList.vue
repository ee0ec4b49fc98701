<script setup lang="ts">
import { X } from '@lucide/vue'
import IconButton from '../controls/IconButton.vue'
import SeverityIcon from '../controls/SeverityIcon.vue'
import { notices } from './notices'
</script>

<template>
  <div class="notices stack" aria-live="polite">
    <div
      v-for="notice in notices"
      :key="notice.text"
      class="notice row"
      :role="notice.kind === 'error' ? 'alert' : undefined"
    >
      <SeverityIcon :severity="notice.kind" />
      <p class="grow">{{ notice.text }}</p>
      <IconButton :icon="X" label="Dismiss" @click="notices.delete(notice)" />
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  right: var(--space-4);
  bottom: var(--space-4);
  z-index: 5000;
  max-width: 480px;
}
.notice {
  padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
  border: var(--border);
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: 0 6px 20px rgb(0 0 0 / 18%);
}
p {
  max-height: 40vh;
  overflow: auto;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
