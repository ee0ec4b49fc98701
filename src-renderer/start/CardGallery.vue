<script setup lang="ts" generic="Card extends { name: string; title: string; description: string; picture?: string }">
import { Box } from '@lucide/vue'

defineProps<{ heading: string; hint: string; cards?: Card[] }>()
defineEmits<{ choose: [card: Card] }>()
</script>

<template>
  <section class="stack" :aria-label="heading">
    <div>
      <h2>{{ heading }}</h2>
      <p class="muted">{{ hint }}</p>
    </div>
    <ul>
      <li v-for="card in cards" :key="card.name">
        <button class="plain card" :aria-label="card.title" :title="card.description" @click="$emit('choose', card)">
          <img v-if="card.picture" class="picture" :src="card.picture" alt="" />
          <span v-else class="picture"><Box aria-hidden="true" /></span>
          <strong>{{ card.title }}</strong>
          <span class="note">{{ card.description }}</span>
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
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
