import { BookmarkPlus, Library } from '@lucide/vue'
import type { Feature } from '../app/features'
import { useProject } from '../project/store'
import { useWorkbench } from '../workbench/store'
import ConstantsEditor from './ConstantsEditor.vue'
import CurvesPanel from './CurvesPanel.vue'
import { openDialog } from './dialogs'
import EnergyEditor from './EnergyEditor.vue'
import LibraryDialog from './LibraryDialog.vue'
import LibraryInspector from './LibraryInspector.vue'
import SavePresetDialog from './SavePresetDialog.vue'
import TangentPanel from './TangentPanel.vue'

export default (() => {
  const project = useProject()
  const workbench = useWorkbench()
  const when = (): boolean =>
    workbench.mode === 'model' && workbench.place.collection === 'materials' && !!workbench.item
  workbench.offerPanel('curves', () => when() && workbench.place)

  return {
    drawerPanels: [
      { id: 'curves', title: 'Curves', order: 95, forEditing: true, component: CurvesPanel, when },
      { id: 'tangent', title: 'Tangent error', order: 96, forEditing: true, component: TangentPanel, when },
    ],
    fieldEditors: [
      { component: EnergyEditor, when: ({ widget }) => widget === 'energy' },
      { component: ConstantsEditor, when: ({ widget }) => widget === 'constants' },
    ],
    inspectorPanels: [{ component: LibraryInspector, order: 50, when }],
    dialogs: [
      { component: LibraryDialog, when: () => openDialog.value === 'library' },
      { component: SavePresetDialog, when: () => openDialog.value === 'save' && when() },
    ],
    commands: [
      {
        id: 'materials.library',
        title: 'Material library…',
        menu: ['Edit', 31],
        icon: Library,
        adds: {
          to: 'materials',
          title: 'From the library…',
          description: 'Published constants with their sources, and your own.',
        },
        enabled: () => project.id !== undefined,
        run: () => (openDialog.value = 'library'),
      },
      {
        id: 'materials.savePreset',
        title: 'Save the material to the library…',
        menu: ['Edit', 32],
        icon: BookmarkPlus,
        enabled: when,
        run: () => (openDialog.value = 'save'),
      },
    ],
  }
}) satisfies Feature
