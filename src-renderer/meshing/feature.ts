import type { Feature } from '../app/features'
import { useProject } from '../project/store'
import { useWorkbench } from '../workbench/store'
import OperationsEditor from './OperationsEditor.vue'
import ProfileEditor from './ProfileEditor.vue'
import { useQuality } from './quality'
import QualityPanel from './QualityPanel.vue'

export default (() => {
  const project = useProject()
  const workbench = useWorkbench()
  const quality = useQuality()

  function toggle(): void {
    workbench.showPanel(quality.isShown ? 'problems' : 'quality')
    workbench.mode = 'model'
  }

  return {
    fieldEditors: [
      { component: ProfileEditor, when: ({ widget }) => widget === 'profile' },
      { component: OperationsEditor, when: ({ widget }) => widget === 'operations' },
    ],
    drawerPanels: [
      {
        id: 'quality',
        title: 'Quality',
        order: 2,
        forEditing: true,
        component: QualityPanel,
        when: () => workbench.mode === 'model',
      },
    ],
    commands: [
      {
        id: 'view.quality',
        title: 'Mesh quality',
        menu: ['View', 13],
        shortcut: 'Q',
        enabled: () => project.id !== undefined,
        run: toggle,
      },
    ],
  }
}) satisfies Feature
