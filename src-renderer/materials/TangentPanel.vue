<script setup lang="ts">
import { ChartSpline } from '@lucide/vue'
import { computed, reactive, ref, watch } from 'vue'
import { FORMS, PRECISIONS, SCHEMES, stepOf, type NumericalTangent } from '../../solver/materials/differences/settings'
import { describeProblem } from '../../solver/problems'
import EmptyHint from '../controls/EmptyHint.vue'
import { capitalized, formatNumber } from '../controls/format'
import LineChart, { type ChartPoint } from '../controls/LineChart.vue'
import SelectInput from '../controls/SelectInput.vue'
import { useDerived } from '../model/use-derived'
import { useWorkbench } from '../workbench/store'

const stretched = (s: number): number[] => [s, 0, 0, 0, s ** -0.5, 0, 0, 0, s ** -0.5]
/** Those of Connolly et al. (2019), eq. 32. */
const STATES = {
  'Slight shear': [1.1, 0.2, 0.2, 0, 0.9535, 0.2, 0, 0, 0.9535],
  Undeformed: stretched(1),
  'Stretch of 4.5': stretched(4.5),
  'Stretch of 0.2': stretched(0.2),
  'Large shear': [3, 1, 0, 1, 1, 0, 0, 0, 0.5],
}
const DEFAULTS: NumericalTangent = { scheme: 'forward', form: 'jaumann', precision: 'double' }

const workbench = useWorkbench()
const state = ref<keyof typeof STATES>('Slight shear')
const own = computed(() => workbench.item?.tangent && { ...DEFAULTS, ...workbench.item.tangent })
const shown = reactive({ ...DEFAULTS })
watch(
  () => JSON.stringify(own.value),
  () => Object.assign(shown, own.value),
  { immediate: true },
)

const optionsOf = (labels: Record<string, string>): { value: string; label: string }[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }))
const states = Object.keys(STATES).map((value) => ({ value, label: value }))

const outcome = useDerived(
  () =>
    workbench.item && {
      name: workbench.item.name,
      form: shown.form,
      precision: shown.precision,
      deformationGradient: STATES[state.value],
    },
  (model, request) => model('tangentErrors', request),
)
const lines = computed(() =>
  (outcome.value?.curves ?? []).map(({ scheme, points }) => ({
    scheme,
    points: points.map(({ step, error }): ChartPoint => [step, error || null]),
  })),
)
const points = computed(() => lines.value.find(({ scheme }) => scheme === shown.scheme)?.points ?? [])

/** A ring round the material's own step, where the chart shows its settings. */
const marks = computed(() => {
  const tangent = own.value as NumericalTangent | undefined
  if (!tangent || !(['scheme', 'form', 'precision'] as const).every((key) => tangent[key] === shown[key])) return []
  return points.value.filter(([step]) => step === stepOf(tangent)).map((point) => ({ point }))
})
const remark = computed(() => {
  const [best] = points.value.toSorted((a, b) => (a[1] ?? 0) - (b[1] ?? 0))
  return best && `Least error ${formatNumber(best[1] ?? 0, 2)} at ε = ${formatNumber(best[0])}. Grey: other orders.`
})
</script>

<template>
  <div class="tangents">
    <div class="options">
      <SelectInput v-model="shown.scheme" label="Differences shown" :options="optionsOf(SCHEMES)" />
      <SelectInput v-model="shown.form" label="Form shown" :options="optionsOf(FORMS)" />
      <SelectInput v-model="shown.precision" label="Precision shown" :options="optionsOf(PRECISIONS)" />
      <SelectInput v-model="state" label="Deformation" :options="states" />
    </div>
    <div v-if="lines.length" class="plot">
      <span class="note remark">{{ remark }}</span>
      <LineChart
        logarithmic
        logarithmic-x
        v-bind="{ points, marks }"
        :others="lines.filter(({ scheme }) => scheme !== shown.scheme).map((line) => line.points)"
        x-title="Step ε"
        y-title="Relative error"
      />
    </div>
    <EmptyHint v-else-if="outcome" :icon="ChartSpline" title="No chart">
      {{ capitalized(outcome.problems.map(describeProblem)[0] ?? '') }}
    </EmptyHint>
  </div>
</template>

<style scoped>
.tangents {
  display: flex;
  height: 100%;
}
.options {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: var(--space-2);
  padding: var(--space-3) 0 0 var(--space-3);
}
.plot {
  position: relative;
  flex: 1;
  min-width: 0;
}
.remark {
  position: absolute;
  top: var(--space-1);
  right: var(--space-3);
}
</style>
