<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert } from '@lucide/vue'

const ICONS = { error: CircleAlert, warning: TriangleAlert, success: CircleCheck }

defineProps<{ severity: keyof typeof ICONS }>()
</script>

<template>
  <component :is="ICONS[severity]" :class="severity" role="img" :aria-label="severity" />
</template>
