<script setup lang="ts">
import { computed, onMounted, useTemplateRef, watchEffect } from 'vue'
import { FONT, useTheme } from '../app/theme'
import { formatNumber } from './format'
import { stylesOf, useChart } from './use-chart'

/** `null` breaks the line. */
export type ChartPoint = [x: number, y: number | null]

const props = defineProps<{
  points: ChartPoint[]
  xTitle: string
  yTitle: string
  logarithmic?: boolean
  logarithmicX?: boolean
  /** Lines to compare with, drawn faintly. Their number must not fall. */
  others?: ChartPoint[][]
  counted?: boolean
  /** The points are samples of a curve, and are not drawn. */
  continuous?: boolean
  /** The points have no order, and no line joins them. */
  cloud?: boolean
  /** For a chart whose axes are named beside it. Its curve may turn back, so the pointer reads single points. */
  bare?: boolean
  /** A warning with its label, or a ring round the point in view. */
  marks?: { point: ChartPoint; label?: string }[]
  /** Ranges of x to shade as a warning. */
  doubtful?: [number, number][]
}>()
const emit = defineEmits<{ choose: [index: number] }>()

const theme = useTheme()
const chart = useChart(useTemplateRef('container'))
onMounted(() => chart.value!.on('click', 'series', ({ dataIndex }) => emit('choose', dataIndex)))

const description = computed(() => {
  const marks = (props.marks ?? []).filter(({ label }) => label)
  const notes = marks.map(({ label, point }) => `${label} at ${point.map((value) => formatNumber(value)).join(', ')}`)
  return [`${props.yTitle} against ${props.xTitle}`, ...notes].join('. ')
})

// Exponents on a plain axis: ECharts's own logarithmic one rounds a wide range out to ten decades.
const unplotted = (y: number): number => (props.logarithmic ? 10 ** y : y)
const unplottedX = (x: number): number => (props.logarithmicX ? 10 ** x : x)
const plotted = ([x, y]: ChartPoint): ChartPoint => [
  props.logarithmicX ? Math.log10(x) : x,
  props.logarithmic ? y && Math.log10(y) : y,
]

watchEffect(() => {
  const { accent, outline, muted, text, warning, panel } = theme.palette
  const { axis, tooltip } = stylesOf(theme.palette)
  chart.value?.setOption({
    animation: false,
    textStyle: { fontFamily: FONT },
    grid: props.bare ? { left: 56, right: 24, top: 22, bottom: 26 } : { left: 64, right: 24, top: 32, bottom: 44 },
    tooltip: {
      trigger: props.bare ? 'item' : 'axis',
      ...tooltip,
      formatter: (items: { value: ChartPoint } | { value: ChartPoint }[]) => {
        const [x, y] = [items].flat()[0].value
        return `${props.xTitle}: ${formatNumber(unplottedX(x))}\n${props.yTitle}: ${formatNumber(y === null ? null : unplotted(y))}`
      },
    },
    xAxis: {
      ...axis,
      name: props.bare ? '' : props.xTitle,
      scale: props.bare,
      splitNumber: props.bare ? 4 : 5,
      nameLocation: 'middle',
      nameGap: 26,
      minInterval: props.counted ? 1 : 0,
      ...(props.logarithmicX && {
        minInterval: 1,
        axisLabel: { ...axis.axisLabel, formatter: (x: number) => formatNumber(unplottedX(x)) },
      }),
    },
    yAxis: {
      ...axis,
      ...{ name: props.bare ? '' : props.yTitle, scale: true, splitNumber: 4 },
      nameTextStyle: { color: muted, align: 'left' },
      ...(props.logarithmic && {
        minInterval: 1,
        axisLabel: { color: muted, formatter: (y: number) => formatNumber(unplotted(y)) },
      }),
    },
    series: [
      {
        type: props.cloud ? 'scatter' : 'line',
        large: props.cloud,
        data: props.logarithmic ? props.points.map(plotted) : props.points,
        color: accent,
        symbol: 'circle',
        symbolSize: props.cloud ? 4 : props.bare && props.points.length > 60 ? 3 : 5,
        showSymbol: !props.continuous && props.points.length < (props.bare ? 2000 : 300),
        markArea: {
          silent: true,
          itemStyle: { color: warning, opacity: 0.2 },
          data: (props.doubtful ?? []).map((range) => range.map((xAxis) => ({ xAxis }))),
        },
        markPoint: {
          silent: true,
          data: (props.marks ?? []).map(({ point, label }) => ({
            coord: plotted(point),
            symbol: label ? 'diamond' : 'circle',
            symbolSize: label ? 12 : 11,
            itemStyle: label ? { color: warning } : { color: 'transparent', borderColor: text, borderWidth: 1.5 },
            label: {
              ...{
                show: !!label,
                formatter: () => label,
                position: 'top',
                align: 'left',
                distance: 2,
                fontWeight: 600,
              },
              ...{ color: warning, textBorderColor: panel, textBorderWidth: 3 },
            },
          })),
        },
      },
      ...(props.others ?? []).map((points) => ({
        ...{ type: 'line', data: points.map(plotted), color: outline, z: 1 },
        ...{ showSymbol: false, silent: true, tooltip: { show: false }, lineStyle: { width: 1 } },
      })),
    ],
  })
})
</script>

<template>
  <div ref="container" class="chart" role="img" :aria-label="description" />
</template>

<style scoped>
.chart {
  flex: 1;
  min-width: 0;
  height: 100%;
  overflow: hidden;
}
</style>
