import { LineChart, ScatterChart } from 'echarts/charts'
import {
  GridComponent,
  LegendScrollComponent,
  MarkAreaComponent,
  MarkPointComponent,
  TooltipComponent,
} from 'echarts/components'
import { init, use, type ECharts } from 'echarts/core'
import { CanvasRenderer } from 'echarts/renderers'
import { onMounted, onUnmounted, shallowRef, type Ref, type ShallowRef } from 'vue'
import type { Palette } from '../app/theme'
import { formatNumber } from './format'
import { onResize } from './on-resize'

use([
  LineChart,
  ScatterChart,
  GridComponent,
  LegendScrollComponent,
  MarkAreaComponent,
  MarkPointComponent,
  TooltipComponent,
  CanvasRenderer,
])

/** A chart that fills the element for as long as the calling component lives. */
export function useChart(container: Readonly<Ref<HTMLElement | null>>): ShallowRef<ECharts | undefined> {
  const chart = shallowRef<ECharts>()
  onMounted(() => (chart.value = init(container.value)))
  onUnmounted(() => chart.value?.dispose())
  onResize(container, () => chart.value?.resize())
  return chart
}

export function stylesOf({ line, outline, muted, raised, text }: Palette): {
  axis: { axisLabel: object; [key: string]: object }
  tooltip: object
} {
  return {
    axis: {
      nameTextStyle: { color: muted },
      axisLabel: {
        color: muted,
        hideOverlap: true,
        textMargin: [0, 5],
        formatter: (value: number) => formatNumber(value),
      },
      axisLine: { onZero: false, lineStyle: { color: outline } },
      splitLine: { lineStyle: { color: line } },
    },
    // Drawn on the canvas, so that nothing a user named becomes HTML.
    tooltip: {
      renderMode: 'richText',
      confine: true,
      backgroundColor: raised,
      borderColor: line,
      textStyle: { color: text },
    },
  }
}
