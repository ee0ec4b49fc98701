<script setup lang="ts">
import { Activity } from '@lucide/vue'
import EmptyHint from '../controls/EmptyHint.vue'
import { titleWithUnit } from '../controls/format'
import LineChart from '../controls/LineChart.vue'
import { useDerived } from '../model/use-derived'
import { useProject } from '../project/store'
import { useWorkbench } from '../workbench/store'

const project = useProject()
const workbench = useWorkbench()
const points = useDerived(
  () => workbench.item && { name: workbench.item.name },
  (model, request) => model('amplitudeCurve', request),
)
</script>

<template>
  <LineChart
    v-if="points?.length"
    continuous
    :points="points"
    :x-title="titleWithUnit('Total time', project.unitOf('time'))"
    y-title="Factor"
  />
  <EmptyHint v-else-if="points" :icon="Activity" title="No curve">The form says what to put right.</EmptyHint>
</template>
