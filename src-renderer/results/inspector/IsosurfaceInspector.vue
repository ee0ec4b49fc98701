<script setup lang="ts">
import { formatNumber, withUnit } from '../../controls/format'
import { useContour } from '../contour'
import { useDisplay } from '../display'
import { wholeUpTo } from './faults'
import OptionNumber from './OptionNumber.vue'
import OptionRow from './OptionRow.vue'
import ToolSection from './ToolSection.vue'

const contour = useContour()
const display = useDisplay()
</script>

<template>
  <ToolSection title="Isosurfaces" @close="display.tools.isosurfaces = false">
    <OptionRow label="How many">
      <OptionNumber
        label="Number of surfaces"
        :value="display.isosurfaces.level === undefined ? display.isosurfaces.count : 1"
        :fault="wholeUpTo(20)"
        @update="display.isosurfaces = { count: $event }"
      />
    </OptionRow>
    <OptionRow label="Or one at">
      <OptionNumber
        label="Value of the surface"
        placeholder="A value"
        :unit="contour.plot?.unit"
        :value="display.isosurfaces.level"
        @update="display.isosurfaces.level = $event"
        @clear="display.isosurfaces.level = undefined"
      />
    </OptionRow>
    <p v-if="contour.plot?.isosurfaces?.triangles.length" class="note">
      At {{ withUnit(contour.plot.levels.map((level) => formatNumber(level, 3)).join(', '), contour.plot.unit) }}
    </p>
    <p v-else-if="contour.plot?.isosurfaces" class="note">The field passes through no such value in this frame.</p>
  </ToolSection>
</template>
