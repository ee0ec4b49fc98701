<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { formatNumber } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import NumberInput from '../controls/NumberInput.vue'
import SelectInput from '../controls/SelectInput.vue'
import SeverityIcon from '../controls/SeverityIcon.vue'
import { useFitting } from './store'

const chosen = defineModel<string | undefined>()

const WEIGHTINGS = [
  { value: 'absolute', label: 'Absolute' },
  { value: 'relative', label: 'Relative' },
] as const

const fitting = useFitting()
const others = computed(() => [
  { value: '', label: 'Add a model…' },
  ...fitting.candidates
    .filter(({ key }) => !fitting.ticked.includes(key))
    .map(({ key, title }) => ({ value: key, label: title })),
])

function add(key: string): void {
  fitting.ticked.push(key)
  chosen.value = key
}
</script>

<template>
  <div class="stack">
    <div class="row note"><span class="grow">Models, best first</span><span>RMS error</span></div>
    <ol aria-label="Models">
      <li v-for="{ key, title, fit, problem, isPending } in fitting.rows" :key="key" class="row" :aria-busy="isPending">
        <button class="plain choice row grow" :aria-current="key === chosen" @click="chosen = key">
          <span class="grow clip">{{ title }}</span>
          <span v-if="isPending" class="note">Fitting…</span>
          <SeverityIcon v-else-if="problem" severity="error" />
          <template v-else>
            <SeverityIcon v-if="fit!.warnings.length" severity="warning" />
            <span class="numeric">{{ formatNumber(100 * fit!.relativeError, 2) }} %</span>
          </template>
        </button>
        <IconButton
          :icon="X"
          :label="`Leave out ${title}`"
          @click="fitting.ticked = fitting.ticked.filter((other) => other !== key)"
        />
      </li>
    </ol>
    <SelectInput :key="others.length" label="Add a model" :options="others" model-value="" @update:model-value="add" />
    <div class="options note">
      <span>Ogden terms</span>
      <NumberInput v-model="fitting.options.terms" label="Ogden terms" placeholder="3" />
      <template v-if="fitting.isTimed">
        <span>Viscous branches</span>
        <NumberInput v-model="fitting.options.branches" label="Viscous branches" placeholder="2" />
      </template>
      <span>Starts</span>
      <NumberInput v-model="fitting.options.starts" label="Starts" placeholder="12" />
      <span>Errors</span>
      <SelectInput
        label="Errors"
        :options="[...WEIGHTINGS]"
        :model-value="fitting.options.weighting ?? 'absolute'"
        @update:model-value="fitting.options.weighting = $event"
      />
    </div>
  </div>
</template>

<style scoped>
ol {
  margin: 0;
  padding: 0;
}
li {
  gap: 0;
}
.options {
  display: grid;
  grid-template-columns: 1fr 100px;
  align-items: center;
  gap: var(--space-1);
}
.options select {
  color: var(--text);
}
</style>
