<script setup lang="ts">
// Several named curves over each other. Series of one name share a colour.
import { useTemplateRef, watchEffect } from 'vue'
import { FONT, useTheme } from '../app/theme'
import { formatNumber } from './format'
import { stylesOf, useChart } from './use-chart'

export interface Series {
  name: string
  points: [x: number, y: number | null][]
  draw: 'line' | 'points' | 'both'
}

/** A `bare` chart has its axes named beside it. */
const props = defineProps<{
  series: Series[]
  xTitle: string
  yTitle: string
  logarithmicX?: boolean
  bare?: boolean
}>()

const theme = useTheme()
const chart = useChart(useTemplateRef('container'))

watchEffect(() => {
  const { accent, load, motion, success, support, error, ground, warning, text, muted } = theme.palette
  const { axis, tooltip } = stylesOf(theme.palette)
  const colours = [accent, load, motion, success, support, error, ground, warning]
  const names = [...new Set(props.series.map(({ name }) => name))]
  const option = {
    animation: false,
    textStyle: { fontFamily: FONT },
    grid: {
      left: 56,
      right: 24,
      top: (names.length > 1 ? 30 : 12) + (props.bare ? 0 : 22),
      bottom: props.bare ? 26 : 42,
    },
    legend: {
      show: names.length > 1,
      type: 'scroll',
      top: 4,
      itemWidth: 16,
      itemHeight: 8,
      textStyle: { color: text },
      pageTextStyle: { color: muted },
    },
    tooltip: {
      ...tooltip,
      formatter: ({ seriesName, value }: { seriesName: string; value: number[] }) =>
        `${seriesName}\n${value.map((entry) => formatNumber(entry)).join(', ')}`,
    },
    xAxis: {
      ...axis,
      type: props.logarithmicX ? 'log' : 'value',
      name: props.bare ? '' : props.xTitle,
      nameLocation: 'middle',
      nameGap: 24,
      scale: true,
    },
    yAxis: {
      ...axis,
      name: props.bare ? '' : props.yTitle,
      nameGap: 10,
      nameTextStyle: { color: muted, align: 'left' },
      scale: true,
      splitNumber: 4,
    },
    series: props.series.map(({ name, points, draw }) => ({
      name,
      type: draw === 'points' ? 'scatter' : 'line',
      data: props.logarithmicX ? points.filter(([x]) => x > 0) : points,
      color: colours[names.indexOf(name) % colours.length],
      ...{ symbol: 'circle', symbolSize: points.length > 200 ? 2 : 6, showSymbol: draw !== 'line' },
    })),
  }
  chart.value?.setOption(option, { notMerge: true })
})
</script>

<template>
  <div ref="container" class="chart" role="img" :aria-label="`${yTitle} against ${xTitle}`" />
</template>

<style scoped>
.chart {
  min-width: 0;
  min-height: 0;
  overflow: hidden;
}
</style>
