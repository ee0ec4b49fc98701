<script setup lang="ts">
import { FileBox } from '@lucide/vue'
import { formatDate } from '../controls/format'
import { openFile } from '../files/actions'
import { folderOf } from '../files/choose-file'
import { callService } from '../service/client'
import { useLoaded } from './use-loaded'

const recents = useLoaded(() => callService('listRecents', {}))
</script>

<template>
  <section class="stack" aria-label="Recent">
    <h2>Recent</h2>
    <ul v-if="recents?.length">
      <li v-for="{ file, usedAt } in recents" :key="file">
        <button class="plain choice row" :title="`${file}\n${formatDate(usedAt)}`" @click="openFile(file)">
          <FileBox class="muted" aria-hidden="true" />
          <span class="lines grow">
            <span class="clip">{{ file.slice(folderOf(file).length) }}</span>
            <span class="note clip">{{ folderOf(file) }}</span>
          </span>
        </button>
      </li>
    </ul>
    <p v-else-if="recents" class="muted">Projects that you open or save are listed here.</p>
  </section>
</template>

<style scoped>
ul {
  margin: 0 calc(-1 * var(--space-2));
}
button {
  gap: var(--space-3);
}
.lines {
  display: grid;
}
</style>
