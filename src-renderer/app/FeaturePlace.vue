<script setup lang="ts">
import { contributionsTo, type Contribution, type Places } from './features'

defineProps<{ place: keyof Places }>()

const keys = new Map<object, number>()

/** Stable, so that one contribution coming or going does not remount the others. */
function keyOf(contribution: Contribution<never>): number {
  if (!keys.has(contribution)) keys.set(contribution, keys.size)
  return keys.get(contribution)!
}
</script>

<template>
  <component :is="entry.component" v-for="entry in contributionsTo(place)" :key="keyOf(entry)" />
</template>
