<script setup lang="ts">
import { computed } from 'vue'
import { FIELDS } from '../../../solver/model/fields'
import { useContour } from '../contour'
import { useDisplay } from '../display'
import { wholeUpTo } from './faults'
import OptionChoice from './OptionChoice.vue'
import OptionNumber from './OptionNumber.vue'
import OptionRow from './OptionRow.vue'
import ToolSection from './ToolSection.vue'

const RANKS: [string, string][] = [
  ['012', 'All three'],
  ['0', 'Largest'],
  ['1', 'Middle'],
  ['2', 'Smallest'],
]

const contour = useContour()
const display = useDisplay()
const isTensor = computed(() => contour.glyphSubject !== 'fibres' && FIELDS[contour.glyphSubject].shape === 'tensor')
</script>

<template>
  <ToolSection title="Glyphs" @close="display.tools.glyphs = false">
    <OptionRow label="Show">
      <OptionChoice
        label="Glyphs of"
        :choices="contour.glyphSubjects"
        :value="contour.glyphSubject"
        @update="display.glyphs.of = $event"
      />
    </OptionRow>
    <OptionRow v-if="isTensor" label="Principal">
      <OptionChoice
        label="Principal directions"
        :choices="RANKS"
        :value="display.glyphs.ranks"
        @update="display.glyphs.ranks = $event"
      />
    </OptionRow>
    <OptionRow label="At most">
      <OptionNumber
        label="Number of glyphs"
        :value="display.glyphs.count"
        :fault="wholeUpTo(5000)"
        @update="display.glyphs.count = $event"
      />
    </OptionRow>
    <OptionRow label="Size">
      <input
        v-model.number="display.glyphs.size"
        type="range"
        aria-label="Size of glyphs"
        min="0.2"
        max="4"
        step="0.1"
      />
    </OptionRow>
    <p class="note">{{ isTensor ? 'Arrows point outwards in tension. ' : '' }}The colours are the contour's.</p>
  </ToolSection>
</template>
