<script setup lang="ts">
import { useDisplay } from '../display'
import { useMirroring } from '../mirroring'
import { wholeUpTo } from './faults'
import OptionChoice from './OptionChoice.vue'
import OptionNumber from './OptionNumber.vue'
import OptionRow from './OptionRow.vue'
import OptionToggle from './OptionToggle.vue'
import ToolSection from './ToolSection.vue'

const AXES: [string, string][] = [
  ['model', 'The model’s axis'],
  ['0', 'X'],
  ['1', 'Y'],
  ['2', 'Z'],
]

const display = useDisplay()
const mirroring = useMirroring()

function choose(name: string, isWanted: boolean): void {
  const others = (mirroring.chosen ?? []).filter((other) => other !== name)
  mirroring.chosen = isWanted ? [...others, name] : others
}
</script>

<template>
  <ToolSection title="Mirror and repeat" @close="display.tools.mirror = false">
    <p v-if="!mirroring.offered" class="muted">Looking for planes of symmetry…</p>
    <div v-else-if="mirroring.offered.planes.length" class="planes" role="group" aria-label="Mirror in">
      <OptionToggle
        v-for="{ name } in mirroring.offered.planes"
        :key="name"
        :label="name"
        :model-value="mirroring.chosen?.includes(name) ?? false"
        @update:model-value="choose(name, $event)"
      />
    </div>
    <p v-else class="muted">No symmetry condition or coordinate plane bounds this model.</p>
    <OptionRow label="Repeat">
      <OptionNumber
        label="Copies round the axis"
        unit="× round the axis"
        :value="mirroring.count"
        :fault="wholeUpTo(360)"
        @update="mirroring.count = $event"
      />
    </OptionRow>
    <OptionRow v-if="mirroring.count > 1" label="Axis">
      <OptionChoice label="Axis" :choices="AXES" :value="mirroring.axis" @update="mirroring.axis = $event" />
    </OptionRow>
  </ToolSection>
</template>

<style scoped>
.planes {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(128px, 1fr));
  gap: var(--space-2);
  margin-bottom: var(--space-1);
  overflow-wrap: anywhere;
}
</style>
