import { watch } from 'vue'
import type { Feature } from '../app/features'
import { useContour } from '../results/contour'
import { usePoints } from '../results/points'
import { useResults } from '../results/store'
import { useRun } from '../run/store'
import { useWorkbench } from '../workbench/store'
import ChartsPanel from './ChartsPanel.vue'
import FieldPanel from './FieldPanel.vue'
import LinePanel from './LinePanel.vue'
import OrderPanel from './OrderPanel.vue'
import { useCharts } from './store'

export default (() => {
  const workbench = useWorkbench()
  const results = useResults()
  const contour = useContour()
  const points = usePoints()
  const charts = useCharts()
  const run = useRun()

  // They take the place of the residuals or of the problems, but never of the account of a failure.
  watch(
    () => workbench.mode === 'results' && charts.tellsOfPath && (run.frame !== undefined || !run.running),
    (wanted) => {
      const hasFailed = !run.running && (run.end ?? results.overview?.summary)?.status === 'failed'
      if (wanted && !hasFailed && ['convergence', 'problems'].includes(workbench.drawerPanel))
        workbench.drawerPanel = 'charts'
    },
  )

  return {
    drawerPanels: [
      { id: 'charts', title: 'Charts', order: 20, component: ChartsPanel },
      { id: 'fields', title: 'Field chart', order: 22, component: FieldPanel, when: () => !!results.overview },
      {
        id: 'orders',
        title: 'Order study',
        order: 23,
        component: OrderPanel,
        when: () => (results.overview?.summary?.orders?.length ?? 0) > 1,
      },
      {
        id: 'line',
        title: 'Line',
        order: 25,
        component: LinePanel,
        when: () => points.places.length === 2 && contour.plot !== undefined,
      },
    ],
  }
}) satisfies Feature
