<script setup lang="ts">
import { LineChart } from 'echarts/charts'
import { GridComponent, TooltipComponent } from 'echarts/components'
import { init, use, type ECharts } from 'echarts/core'
import { CanvasRenderer } from 'echarts/renderers'
import { onMounted, onUnmounted, shallowRef, useTemplateRef, watchEffect } from 'vue'
import { FONT, useTheme } from '../app/theme'
import { formatNumber } from './format'
import { onResize } from './on-resize'

use([LineChart, GridComponent, TooltipComponent, CanvasRenderer])

/** `null` breaks the line. */
export type ChartPoint = [x: number, y: number | null]

const props = defineProps<{
  points: ChartPoint[]
  xTitle: string
  yTitle: string
  logarithmic?: boolean
  counted?: boolean
}>()

const theme = useTheme()
const container = useTemplateRef('container')
const chart = shallowRef<ECharts>()

onMounted(() => (chart.value = init(container.value)))
onUnmounted(() => chart.value?.dispose())
onResize(container, () => chart.value?.resize())

// Exponents on a plain axis: ECharts's own logarithmic one rounds a wide range out to ten decades.
const unplotted = (y: number): number => (props.logarithmic ? 10 ** y : y)

watchEffect(() => {
  const { accent, line, outline, muted, raised, text } = theme.palette
  const axis = {
    nameTextStyle: { color: muted },
    axisLabel: { color: muted, hideOverlap: true, formatter: (value: number) => formatNumber(value) },
    axisLine: { onZero: false, lineStyle: { color: outline } },
    splitLine: { lineStyle: { color: line } },
  }
  chart.value?.setOption({
    animation: false,
    textStyle: { fontFamily: FONT },
    grid: { left: 64, right: 24, top: 32, bottom: 44 },
    tooltip: {
      trigger: 'axis',
      // Drawn on the canvas, so that nothing a user named becomes HTML.
      renderMode: 'richText',
      ...{ backgroundColor: raised, borderColor: line, textStyle: { color: text } },
      formatter: ([{ value }]: { value: ChartPoint }[]) =>
        `${props.xTitle}: ${formatNumber(value[0])}\n${props.yTitle}: ${formatNumber(value[1] === null ? null : unplotted(value[1]))}`,
    },
    xAxis: { ...axis, name: props.xTitle, nameLocation: 'middle', nameGap: 26, minInterval: props.counted ? 1 : 0 },
    yAxis: {
      ...axis,
      ...{ name: props.yTitle, scale: true, splitNumber: 4 },
      nameTextStyle: { color: muted, align: 'left' },
      ...(props.logarithmic && {
        minInterval: 1,
        axisLabel: { color: muted, formatter: (y: number) => formatNumber(unplotted(y)) },
      }),
    },
    series: [
      {
        type: 'line',
        data: props.logarithmic ? props.points.map(([x, y]) => [x, y && Math.log10(y)]) : props.points,
        color: accent,
        symbol: 'circle',
        symbolSize: 5,
        showSymbol: props.points.length < 300,
      },
    ],
  })
})
</script>

<template>
  <div ref="container" class="chart" role="img" :aria-label="`${yTitle} against ${xTitle}`" />
</template>

<style scoped>
.chart {
  flex: 1;
  min-width: 0;
  height: 100%;
  overflow: hidden;
}
</style>
