<script setup lang="ts">
import { NButton } from 'naive-ui'
import { distance, vectorAt } from '../../../solver/math/vector'
import { useCharts } from '../../charts/store'
import { formatNumber, withUnit } from '../../controls/format'
import { useContour } from '../contour'
import { POINT_NAMES, usePoints } from '../points'
import { useResults } from '../store'
import OptionNumber from './OptionNumber.vue'
import ToolSection from './ToolSection.vue'

const results = useResults()
const contour = useContour()
const points = usePoints()
const charts = useCharts()

function move(index: number, axis: number, value: number): void {
  points.places = points.places.with(index, vectorAt(points.places[index].with(axis, value), 0))
}

/** To the further of the extremes, from where it can be typed or clicked elsewhere. */
function toggleLine(): void {
  const [start, end] = points.places
  const ends = (contour.plot?.extremes ?? [])
    .map(({ origin }) => origin)
    .sort((a, b) => distance(b, start) - distance(a, start))
  points.places = end ? [start] : [start, ends[0] ?? start]
}
</script>

<template>
  <ToolSection title="Point values" @close="points.places = []">
    <template v-for="(place, index) in points.places" :key="index">
      <div class="row">
        <h3>{{ POINT_NAMES[index] }}</h3>
        <span class="grow note">{{
          points.markers.length ? `in ${points.markers[index]?.place ?? 'no element'}` : ''
        }}</span>
        <output class="numeric" :aria-label="`Value at ${POINT_NAMES[index]}`">
          {{ withUnit(formatNumber(points.markers[index]?.value, 5), contour.plot?.unit ?? '') }}
        </output>
      </div>
      <div class="row tight">
        <OptionNumber
          v-for="(name, axis) in [...'xyz']"
          :key="name"
          :label="`${POINT_NAMES[index]} ${name}`"
          :value="Math.abs(place[axis]) < 1e-6 * (contour.plot?.extent ?? 0) ? 0 : place[axis]"
          @update="move(index, axis, $event)"
        />
        <span class="unit note">{{ results.unitOf('length') }}</span>
      </div>
    </template>
    <div class="row tight">
      <NButton size="small" @click="toggleLine">{{ points.places[1] ? 'Remove the line' : 'Add a line' }}</NButton>
      <NButton size="small" :disabled="!!results.mode" @click="charts.showPointHistory">Chart A over the run</NButton>
    </div>
    <p class="note">Undeformed x, y, z. Click the model for A, and Shift+click for a line to B.</p>
  </ToolSection>
</template>

<style scoped>
output {
  font-weight: 500;
}
.tight {
  flex-wrap: nowrap;
  gap: var(--space-1);
}
.unit {
  flex: none;
}
</style>
