<script setup lang="ts">
import { Box } from '@lucide/vue'
import { openExample } from '../files/actions'
import { callService } from '../service/client'
import { useLoaded } from './use-loaded'

const examples = useLoaded(() => callService('listExamples', {}))
</script>

<template>
  <section class="stack" aria-label="Examples">
    <div>
      <h2>Examples</h2>
      <p class="muted">Each opens as your own copy, ready to run.</p>
    </div>
    <ul>
      <li v-for="{ name, title, description, picture } in examples" :key="name">
        <button class="plain card" :aria-label="title" :title="description" @click="openExample(name)">
          <img v-if="picture" class="picture" :src="picture" alt="" />
          <span v-else class="picture"><Box aria-hidden="true" /></span>
          <strong>{{ title }}</strong>
          <span class="note">{{ description }}</span>
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(240px, 1fr));
  gap: var(--space-4);
}
.card {
  display: flex;
  flex-direction: column;
  width: 100%;
  height: 100%;
  border: var(--border);
  border-radius: var(--radius);
  background: var(--panel);
  overflow: hidden;
  outline-offset: 1px;
}
.card:hover {
  border-color: var(--accent);
}
.picture {
  display: grid;
  place-items: center;
  width: 100%;
  aspect-ratio: 8 / 5;
  background: var(--scene);
  color: var(--outline);
  object-fit: contain;
}
.picture svg {
  width: var(--space-6);
  height: var(--space-6);
}
strong {
  margin: var(--space-3) var(--space-3) var(--space-1);
  font-weight: 600;
}
.note {
  display: -webkit-box;
  margin: 0 var(--space-3) var(--space-3);
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}
</style>
