<script setup lang="ts">
import { computed } from 'vue'
import { FIELDS } from '../../../solver/model/fields'
import PanelSection from '../../controls/PanelSection.vue'
import { COLOUR_MAPS } from '../colour-map'
import { useContour } from '../contour'
import { useDisplay } from '../display'
import { colourRange } from '../labels'
import { useResults } from '../store'
import OptionChoice from './OptionChoice.vue'
import OptionNumber from './OptionNumber.vue'
import OptionRow from './OptionRow.vue'
import OptionToggle from './OptionToggle.vue'

const MAPS = Object.fromEntries(Object.keys(COLOUR_MAPS).map((name) => [name, name]))
const BANDS = Object.fromEntries([0, 5, 8, 10, 12, 20].map((count) => [count, count ? `${count} bands` : 'Smooth']))
const RANGES = { frame: 'Of this frame', all: 'Of all frames', locked: 'Locked' }

const results = useResults()
const contour = useContour()
const display = useDisplay()

const fields = computed(() =>
  Object.fromEntries(results.overview!.fields.map(({ name }) => [name, FIELDS[name].title])),
)
const locked = computed(() => (Array.isArray(display.range) ? display.range : undefined))

function chooseRange(choice: keyof typeof RANGES): void {
  display.range = choice !== 'locked' ? choice : contour.plot ? colourRange(contour.plot) : [0, 1]
}

/** An end that passes the other takes it along. */
function setEnd(end: number, value: number): void {
  const [low, high] = locked.value!.with(end, value)
  const width = Math.abs(value) || 1
  display.range = low < high ? [low, high] : end ? [value - width, value] : [value, value + width]
}
</script>

<template>
  <PanelSection title="Contour" class="options">
    <template v-if="results.overview">
      <OptionRow label="Field">
        <OptionChoice label="Field" :choices="fields" :value="contour.field" @update="contour.field = $event" />
      </OptionRow>
      <OptionRow v-if="Object.keys(contour.components).length > 1" label="Component">
        <OptionChoice
          label="Component"
          :choices="contour.components"
          :value="contour.component"
          @update="contour.component = $event"
        />
      </OptionRow>
      <OptionRow label="Colours">
        <OptionChoice
          label="Colour map"
          :choices="MAPS"
          :value="display.style.map"
          @update="display.style.map = $event"
        />
        <OptionChoice
          label="Bands"
          :choices="BANDS"
          :value="String(display.style.bands)"
          @update="display.style.bands = Number($event)"
        />
      </OptionRow>
      <OptionRow label="Range">
        <OptionChoice
          label="Range"
          :choices="RANGES"
          :value="locked ? 'locked' : String(display.range)"
          @update="chooseRange"
        />
      </OptionRow>
      <OptionRow v-if="locked" label="From, to">
        <OptionNumber label="Lowest value" :value="locked[0]" @update="setEnd(0, $event)" />
        <OptionNumber label="Highest value" :value="locked[1]" @update="setEnd(1, $event)" />
      </OptionRow>
      <OptionRow label="Deformation">
        <OptionNumber label="Deformation scale" unit="× true" :value="display.scale" @update="display.scale = $event" />
      </OptionRow>
      <OptionRow v-if="results.mode" label="Amplitude">
        <OptionNumber
          label="Mode amplitude"
          unit="% of the model"
          :value="display.amplitude"
          @update="display.amplitude = $event"
        />
      </OptionRow>
      <div class="toggles">
        <OptionToggle v-model="display.markers" label="Min and max" />
        <OptionToggle v-model="display.undeformed" label="Undeformed outline" />
        <OptionToggle v-if="contour.stored?.perElement" v-model="display.perElement" label="One value per element" />
      </div>
    </template>
    <p v-else class="muted">After a run, choose here which field colours the deformed model.</p>
  </PanelSection>
</template>

<style scoped>
.options {
  gap: var(--space-2);
}
.toggles {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2) var(--space-4);
  margin-top: var(--space-1);
}
</style>
