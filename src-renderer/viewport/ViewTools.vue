<script setup lang="ts">
import CommandButton from '../commands/CommandButton.vue'
</script>

<template>
  <CommandButton v-for="id in ['view.edges', 'view.oblique', 'view.fit']" :id="id" :key="id" />
</template>
