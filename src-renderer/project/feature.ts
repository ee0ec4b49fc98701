import { Redo2, Undo2 } from '@lucide/vue'
import type { Feature } from '../app/features'
import { notify } from '../app/notices'
import { useProject } from './store'

export default (() => {
  const project = useProject()
  // What changed may be out of sight.
  const announce = (what: string, edit?: { label: string }): void => edit && notify('success', `${what}: ${edit.label}`)
  return {
    commands: [
      {
        id: 'edit.undo',
        title: 'Undo',
        menu: ['Edit', 0],
        shortcut: 'Mod+Z',
        icon: Undo2,
        enabled: () => project.canUndo,
        run: () => announce('Undone', project.undo()),
      },
      {
        id: 'edit.redo',
        title: 'Redo',
        menu: ['Edit', 1],
        shortcut: 'Mod+Shift+Z',
        icon: Redo2,
        enabled: () => project.canRedo,
        run: () => announce('Redone', project.redo()),
      },
    ],
  }
}) satisfies Feature
