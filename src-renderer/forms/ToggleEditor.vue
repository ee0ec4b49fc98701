<script setup lang="ts">
import type { FieldEvents, FieldProps } from './field'

defineProps<FieldProps<boolean>>()
defineEmits<FieldEvents>()
</script>

<template>
  <label class="row">
    <input type="checkbox" :checked="value" @change="$emit('update', !value)" />
    {{ label }}
  </label>
</template>

<style scoped>
input {
  width: 14px;
  height: 14px;
  margin: 0;
  outline-offset: 2px;
}
</style>
