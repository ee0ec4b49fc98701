<script setup lang="ts">
import { Gauge } from '@lucide/vue'
import { computed } from 'vue'
import type { QualityMeasure } from '../../solver/mesh/quality'
import EmptyHint from '../controls/EmptyHint.vue'
import { counted, formatNumber } from '../controls/format'
import SelectInput, { type SelectOption } from '../controls/SelectInput.vue'
import { useHighlight } from '../model/highlight'
import { useQuality } from './quality'

const MEASURES: SelectOption<QualityMeasure>[] = [
  { value: 'scaledJacobian', label: 'Scaled Jacobian' },
  { value: 'aspectRatio', label: 'Aspect ratio' },
]

const quality = useQuality()
const highlight = useHighlight()

const bars = computed(() => {
  const { edges, counts } = quality.measured!.histogram
  return counts.map((count, bin) => {
    const [low, high] = edges.slice(bin, bin + 2)
    const label = `${counted(count, 'element')} from ${formatNumber(low, 3)} to ${formatNumber(high, 3)}`
    // A single bad element must not vanish beside thousands of good ones.
    const height = count ? `max(3px, ${(100 * count) / Math.max(...counts)}%)` : '0'
    return { count, low, high, label, style: { height, background: quality.colourOf((low + high) / 2) } }
  })
})
const ticks = computed(() => quality.measured!.histogram.edges.filter((_, k) => k % 5 === 0))

function showBin(bin: number): void {
  const { values, ids } = quality.measured!
  const { low, high, label } = bars.value[bin]
  const isIn = (value: number): boolean =>
    (bin === 0 || value >= low) && (bin === bars.value.length - 1 || value < high)
  highlight.showCulprits({ elements: [...ids.filter((_, cell) => isIn(values[cell]))] }, label)
}

const showOne = (id: number): void => highlight.showCulprits({ elements: [id] }, `Element ${id}`)
</script>

<template>
  <div v-if="quality.measured?.values.length" class="quality">
    <div class="chart grow">
      <div class="row">
        <SelectInput v-model="quality.measure" label="Measure" :options="MEASURES" />
        <span class="note clip">1 is ideal. Click a bar to see its elements.</span>
      </div>
      <div class="bars" role="group" aria-label="Histogram">
        <button
          v-for="(bar, bin) in bars"
          :key="bin"
          class="plain"
          :aria-label="bar.label"
          :title="bar.label"
          :disabled="!bar.count"
          @click="showBin(bin)"
        >
          <span :style="bar.style" />
        </button>
      </div>
      <div class="ticks note numeric">
        <span v-for="tick in ticks" :key="tick">{{ formatNumber(tick, 3) }}</span>
      </div>
    </div>
    <div class="worst">
      <h3>Worst elements</h3>
      <ul aria-label="Worst elements">
        <li v-for="cell in quality.measured.worst" :key="cell">
          <button class="plain choice row numeric" @click="showOne(quality.measured.ids[cell])">
            <span class="grow muted">Element {{ quality.measured.ids[cell] }}</span>
            {{ formatNumber(quality.measured.values[cell], 3) }}
          </button>
        </li>
      </ul>
    </div>
  </div>
  <EmptyHint v-else :icon="Gauge" title="Mesh quality">It shows here once there is a mesh.</EmptyHint>
</template>

<style scoped>
.quality {
  display: flex;
  height: 100%;
}
.chart {
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  padding: var(--space-2) var(--space-4);
}
.bars {
  display: flex;
  flex: 1;
  gap: 2px;
  min-height: 0;
  margin-top: var(--space-1);
  border-bottom: 1px solid var(--outline);
}
.bars button {
  display: flex;
  flex: 1;
  align-items: flex-end;
}
.bars button:disabled {
  cursor: default;
}
.bars button:hover:enabled {
  background: var(--hover);
}
.bars span {
  flex: 1;
  border-radius: 2px 2px 0 0;
}
.ticks {
  display: flex;
  justify-content: space-between;
}
.worst {
  width: 208px;
  padding: var(--space-2);
  overflow: auto;
  border-left: var(--border);
}
h3 {
  padding: var(--space-1) var(--space-2);
}
</style>
