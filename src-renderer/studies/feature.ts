import type { Feature } from '../app/features'
import { useRun } from '../run/store'
import { useWorkbench } from '../workbench/store'
import { useStudy } from './store'
import StudyPanel from './StudyPanel.vue'

export default (() => {
  const workbench = useWorkbench()
  const study = useStudy()
  const run = useRun()
  const when = (): boolean => study.name !== undefined
  const canStart = (): boolean => when() && study.running === undefined && !run.running
  workbench.offerPanel('study', () => when() && workbench.place)

  return {
    drawerPanels: [
      { id: 'study', title: 'Study', order: 95, forEditing: true, isTall: true, component: StudyPanel, when },
    ],
    commands: [
      {
        id: 'study.start',
        title: 'Run the study',
        menu: ['Analysis', 10],
        enabled: canStart,
        run: () => study.start(false),
      },
      {
        id: 'study.resume',
        title: 'Resume the study',
        menu: ['Analysis', 11],
        enabled: () => canStart() && !!study.shown?.state && (!study.shown.state.isComplete || study.shown.isStale),
        run: () => study.start(true),
      },
      {
        id: 'study.cancel',
        title: 'Cancel the study',
        menu: ['Analysis', 12],
        enabled: () => study.running !== undefined,
        run: study.cancel,
      },
    ],
  }
}) satisfies Feature
