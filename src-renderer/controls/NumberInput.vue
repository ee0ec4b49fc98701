<script setup lang="ts">
// A plain number or none, outside the project. Other text puts the old value back.
import TextInput from './TextInput.vue'

defineProps<{ label: string; placeholder?: string }>()
const model = defineModel<number | undefined>()

function commit(text: string): void {
  if (text.trim() === '') model.value = undefined
  else if (Number.isFinite(Number(text))) model.value = Number(text)
}
</script>

<template>
  <TextInput class="numeric" v-bind="{ label, placeholder }" :value="String(model ?? '')" @commit="commit" />
</template>
