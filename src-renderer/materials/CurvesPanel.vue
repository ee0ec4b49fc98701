<script setup lang="ts">
import { ChartSpline } from '@lucide/vue'
import { computed, reactive, ref } from 'vue'
import { describeProblem } from '../../solver/problems'
import EmptyHint from '../controls/EmptyHint.vue'
import { capitalized, titleWithUnit } from '../controls/format'
import SelectInput from '../controls/SelectInput.vue'
import TextInput from '../controls/TextInput.vue'
import { useDerived } from '../model/use-derived'
import { useProject } from '../project/store'
import { useWorkbench } from '../workbench/store'
import CurveChart from './CurveChart.vue'

type Option = 'from' | 'to' | 'direction' | 'rate'

const project = useProject()
const workbench = useWorkbench()
const measure = ref<'cauchy' | 'nominal'>('cauchy')
const typed = reactive<Partial<Record<Option, number>>>({})

const has = (key: string): boolean => !!(workbench.item?.[key] as unknown[] | undefined)?.length
/** Rubber stretches far, tissue less, and a metal hardly at all. */
const range = computed(() => {
  if (Object.keys(workbench.item ?? {}).some((key) => /modulus$/i.test(key))) return { from: 0.92, to: 1.08 }
  return has('fibres') ? { from: 0.8, to: 1.3 } : { from: 0.5, to: 3 }
})
const options = computed(() => ({ ...range.value, direction: 0, rate: 1, ...typed }))

const fields = computed(() =>
  [
    { key: 'from' as Option, title: 'Stretch from', accepts: (value: number) => value > 0 && value <= 1 },
    { key: 'to' as Option, title: 'to', accepts: (value: number) => value > 1 && value <= 100 },
    { key: 'direction' as Option, title: 'Angle to axis 1', unit: '°', accepts: Number.isFinite, needs: 'fibres' },
    {
      key: 'rate' as Option,
      title: 'Rate',
      unit: project.unitOf('rate'),
      accepts: (value: number) => value > 0 && value < Infinity,
      needs: 'branches',
    },
  ].filter(({ needs }) => !needs || has(needs)),
)
const measures = computed(() =>
  (['cauchy', 'nominal'] as const).map((value) => ({
    value,
    label: titleWithUnit(`${capitalized(value)} stress`, project.unitOf('stress')),
  })),
)

const outcome = useDerived(
  () => workbench.item && { name: workbench.item.name, ...options.value },
  (model, request) => model('materialCurves', request),
)
</script>

<template>
  <div class="curves">
    <div class="options row">
      <SelectInput v-model="measure" label="Stress measure" :options="measures" />
      <label v-for="{ key, title, unit, accepts } in fields" :key="key" class="row note">
        {{ title }}
        <TextInput
          :label="title"
          :suffix="unit"
          :value="String(options[key])"
          @commit="accepts(Number($event)) && (typed[key] = Number($event))"
        />
      </label>
    </div>
    <div v-if="outcome?.curves.length" class="charts">
      <CurveChart v-for="curve in outcome.curves" :key="curve.loading" v-bind="{ curve, measure }" />
    </div>
    <EmptyHint v-else-if="outcome" :icon="ChartSpline" title="No curves">
      {{ capitalized(outcome.problems.map(describeProblem)[0] ?? '') }}
    </EmptyHint>
  </div>
</template>

<style scoped>
.curves {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.options {
  padding: var(--space-1) var(--space-3);
}
label {
  flex: none;
}
label > .n-input {
  width: 68px;
}
.charts {
  display: flex;
  flex: 1;
  min-height: 0;
}
</style>
