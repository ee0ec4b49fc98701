<script setup lang="ts">
import CommandButton from '../commands/CommandButton.vue'
</script>

<template>
  <CommandButton v-for="id in ['view.conditions', 'view.modelFibres']" :id="id" :key="id" />
</template>
