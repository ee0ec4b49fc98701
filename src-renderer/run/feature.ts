import { watch } from 'vue'
import { contributionsTo, type Feature } from '../app/features'
import { notify } from '../app/notices'
import { useCheck } from '../model/check'
import { useHighlight } from '../model/highlight'
import { usePicking } from '../picking/store'
import { useProject } from '../project/store'
import { useResults } from '../results/store'
import { useWorkbench } from '../workbench/store'
import ConvergencePanel from './ConvergencePanel.vue'
import LogPanel from './LogPanel.vue'
import RunControls from './RunControls.vue'
import RunSettings from './RunSettings.vue'
import { useRun } from './store'

export default (() => {
  const project = useProject()
  const workbench = useWorkbench()
  const check = useCheck()
  const results = useResults()
  const run = useRun()
  const isIdle = (): boolean => project.id !== undefined && !run.running

  // Run stays enabled for a faulty model: a press then leads to the fault, where a grey button would say nothing.
  async function start(resume: boolean): Promise<void> {
    // Like typing, a pick that is under way is meant to count.
    await usePicking().finish()
    await check.settled()
    if (!isIdle()) return
    if (check.hasErrors) {
      notify('warning', 'The model cannot run yet. The list of problems says why.')
      await useHighlight().reveal(check.problems[0])
      return workbench.showPanel('problems')
    }
    const panel = contributionsTo('drawerPanels').find(({ id }) => id === workbench.drawerPanel)
    if (!panel || panel.forEditing) workbench.drawerPanel = 'convergence'
    await run.start({ resume })
  }

  watch(
    () => run.end,
    (end) => end?.status === 'failed' && workbench.showPanel('convergence'),
  )

  return {
    headerTools: [{ component: RunControls, when: () => project.id !== undefined }],
    inspectorPanels: [
      { component: RunSettings, order: 90, when: () => workbench.mode === 'model' && !workbench.place.collection },
    ],
    drawerPanels: [
      { id: 'convergence', title: 'Convergence', order: 10, component: ConvergencePanel },
      { id: 'log', title: 'Log', order: 90, component: LogPanel },
    ],
    commands: [
      {
        id: 'run.start',
        title: 'Run',
        menu: ['Analysis', 0],
        shortcut: 'Mod+Enter',
        enabled: isIdle,
        run: () => start(false),
      },
      {
        id: 'run.resume',
        title: 'Resume the run',
        menu: ['Analysis', 1],
        enabled: () => isIdle() && results.overview?.canResume === true && !results.overview.stale,
        run: () => start(true),
      },
      {
        id: 'run.cancel',
        title: 'Cancel the run',
        menu: ['Analysis', 2],
        shortcut: 'Mod+.',
        enabled: () => run.running,
        run: run.cancel,
      },
    ],
  }
}) satisfies Feature
