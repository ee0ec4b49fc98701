<script setup lang="ts" generic="Value extends string">
// A native select: unlike naive-ui's, it has a name and options that assistive technology can read.
export interface SelectOption<Value extends string = string> {
  value: Value
  label: string
}

defineProps<{ label: string; options: SelectOption<Value>[]; invalid?: boolean }>()
const model = defineModel<Value>({ required: true })
</script>

<template>
  <select v-model="model" class="clip" :aria-label="label" :aria-invalid="invalid">
    <option v-for="option in options" :key="option.value" :value="option.value">{{ option.label }}</option>
  </select>
</template>

<style scoped>
select {
  min-width: 0;
  height: var(--control);
  padding: 0 var(--space-5) 0 10px;
  border: 1px solid var(--outline);
  border-radius: var(--radius);
  appearance: none;
  background:
    linear-gradient(45deg, transparent 50%, var(--muted) 50%) right 14px center / 4px 4px no-repeat,
    linear-gradient(-45deg, transparent 50%, var(--muted) 50%) right 10px center / 4px 4px no-repeat,
    var(--field);
  color: inherit;
  font: inherit;
  cursor: pointer;
}
select:hover {
  border-color: var(--accent);
}
select[aria-invalid='true'] {
  border-color: var(--error);
}
</style>
