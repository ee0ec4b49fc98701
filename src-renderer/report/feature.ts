import { FileText } from '@lucide/vue'
import type { Feature } from '../app/features'
import { useProject } from '../project/store'
import { useResults } from '../results/store'
import { useRun } from '../run/store'
import { useWorkbench } from '../workbench/store'
import ReportInspector from './ReportInspector.vue'
import { useReport } from './store'

export default (() => {
  const project = useProject()
  const workbench = useWorkbench()
  const results = useResults()
  const run = useRun()
  const report = useReport()
  return {
    inspectorPanels: [
      { component: ReportInspector, order: 99, when: () => workbench.mode === 'results' && !!results.overview },
    ],
    commands: [
      {
        id: 'file.exportReport',
        title: 'Export report…',
        menu: ['File', 26],
        icon: FileText,
        enabled: () => project.id !== undefined && !run.running,
        run: report.write,
      },
      {
        id: 'report.addView',
        title: 'Add this view to the report',
        enabled: () => report.hasView() && !run.running,
        run: report.addView,
      },
    ],
  }
}) satisfies Feature
