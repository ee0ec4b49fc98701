<script setup lang="ts">
import { computed } from 'vue'
import { TEST_KINDS } from '../../solver/fitting/kinds'
import { titleWithUnit } from '../controls/format'
import SeriesChart, { type Series } from '../controls/SeriesChart.vue'
import { useProject } from '../project/store'
import { useFitting } from './store'

/** `curves` are the model's stresses in each test. */
const props = defineProps<{ curves?: number[][] }>()

const fitting = useFitting()
const project = useProject()

function seriesOf(isTimed: boolean): Series[] {
  return fitting.data.flatMap(({ kind, stretch, stress, stretch2, stress2, time }, index) => {
    if (!!time !== isTimed) return []
    const axes = stretch2
      ? ([
          [stretch, stress, ' 1'],
          [stretch2, stress2!, ' 2'],
        ] as const)
      : ([[time ?? stretch, stress, '']] as const)
    return axes.flatMap(([across, measured, axis], a): Series[] => {
      const name = TEST_KINDS[kind].title + axis
      const fitted = props.curves?.[index]?.slice(a * across.length)
      return [
        { name, draw: 'points', points: across.map((x, k) => [x, measured[k]]) },
        { name, draw: 'line', points: fitted ? across.map((x, k) => [x, fitted[k]]) : [] },
      ]
    })
  })
}

const charts = computed(() =>
  [false, true].map((isTimed) => ({ isTimed, series: seriesOf(isTimed) })).filter(({ series }) => series.length),
)
</script>

<template>
  <div class="charts">
    <SeriesChart
      v-for="{ isTimed, series } in charts"
      :key="+isTimed"
      :series="series"
      :logarithmic-x="isTimed"
      :x-title="isTimed ? 'Time (s)' : 'Stretch'"
      :y-title="titleWithUnit('Nominal stress', project.unitOf('stress'))"
    />
  </div>
</template>

<style scoped>
.charts {
  display: grid;
  flex: 1;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  min-height: 200px;
}
</style>
