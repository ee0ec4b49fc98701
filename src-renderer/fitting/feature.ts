import { ChartSpline } from '@lucide/vue'
import type { Feature } from '../app/features'
import { useProject } from '../project/store'
import FitDialog from './FitDialog.vue'
import { useFitting } from './store'

export default (() => {
  const project = useProject()
  const fitting = useFitting()
  return {
    dialogs: [{ component: FitDialog, when: () => fitting.isOpen && project.id !== undefined }],
    commands: [
      {
        id: 'materials.fit',
        title: 'Fit a material to test data…',
        menu: ['Edit', 33],
        icon: ChartSpline,
        adds: {
          to: 'materials',
          title: 'From test data…',
          description: 'Fit and rank models against your measurements.',
        },
        enabled: () => project.id !== undefined,
        run: fitting.open,
      },
    ],
  }
}) satisfies Feature
