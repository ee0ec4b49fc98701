<script setup lang="ts">
// Which element the section in the inspector gets, and why.
import { computed } from 'vue'
import { useCheck } from './check'

const props = defineProps<{ index: number }>()
const check = useCheck()

const choices = computed(() => check.outcome?.formulations.filter(({ index }) => index === props.index) ?? [])
</script>

<template>
  <p v-for="{ cell, count, title, reason } in choices" :key="cell" class="note choice" aria-label="Element">
    <strong>{{ title }}</strong> on {{ count.toLocaleString('en') }} {{ cell }} {{ count === 1 ? 'cell' : 'cells'
    }}{{ reason ? `: ${reason}` : '' }}.
  </p>
</template>

<style scoped>
.choice {
  padding: var(--space-2);
  border-radius: var(--radius);
  background: var(--hover);
}
</style>
