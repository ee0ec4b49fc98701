<script setup lang="ts">
import { LifeBuoy } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { ask } from '../app/notices'
import { formatDate } from '../controls/format'
import { recover } from '../files/actions'
import { callService } from '../service/client'
import { useLoaded } from './use-loaded'

const drafts = useLoaded(() => callService('listDrafts', {}))

async function discard(id: string, name: string): Promise<void> {
  if (!(await ask(`Discard the work on “${name}”?`, 'This cannot be undone.', { yes: 'Discard' }))) return
  await callService('discard', { id })
  drafts.value = await callService('listDrafts', {})
}
</script>

<template>
  <section v-if="drafts?.length" class="stack" aria-label="Unsaved work">
    <h2>Unsaved work</h2>
    <div v-for="{ id, name, file, writtenAt } in drafts" :key="id" class="draft row" role="group" :aria-label="name">
      <LifeBuoy class="warning" aria-hidden="true" />
      <div class="grow">
        <h3 class="clip">{{ name }}</h3>
        <p class="note clip">Autosaved {{ formatDate(writtenAt) }}{{ file ? ` · ${file}` : '' }}</p>
      </div>
      <NButton size="small" quaternary @click="discard(id, name)">Discard</NButton>
      <NButton size="small" type="primary" secondary @click="recover(id)">Recover</NButton>
    </div>
  </section>
</template>

<style scoped>
.draft {
  gap: var(--space-3);
  padding: var(--space-3) var(--space-4);
  border: var(--border);
  border-radius: var(--radius);
  background: var(--panel);
}
</style>
