import { House, Save } from '@lucide/vue'
import type { Feature } from '../app/features'
import { uncommittedField } from '../commands/command'
import { useProject } from '../project/store'
import { useRun } from '../run/store'
import { connected } from '../service/client'
import { session } from '../app/session'
import { chooseAndOpen, closeProject, newProject, openFirst, save, saveAs } from './actions'
import { pendingChoice } from './choose-file'
import DropTarget from './DropTarget.vue'
import FileChooser from './FileChooser.vue'

export default (() => {
  const project = useProject()
  const isOpen = (): boolean => project.id !== undefined

  window.addEventListener('beforeunload', (event) => {
    // A served run goes on without its page; on the desktop it ends with the window.
    const wouldLoseWork = project.dirty || uncommittedField() || (session.desktop && useRun().running)
    if (wouldLoseWork && connected.value) event.preventDefault()
  })
  void openFirst()

  return {
    dialogs: [{ component: FileChooser, when: () => pendingChoice.value !== undefined }, { component: DropTarget }],
    commands: [
      // Browsers keep Mod+N for themselves.
      {
        id: 'file.new',
        title: 'New project',
        menu: ['File', 0],
        shortcut: session.desktop ? 'Mod+N' : 'Mod+Alt+N',
        run: newProject,
      },
      { id: 'file.open', title: 'Open…', menu: ['File', 1], shortcut: 'Mod+O', run: chooseAndOpen },
      { id: 'file.save', title: 'Save', menu: ['File', 10], shortcut: 'Mod+S', icon: Save, enabled: isOpen, run: save },
      {
        id: 'file.saveAs',
        title: 'Save as…',
        menu: ['File', 11],
        shortcut: 'Mod+Shift+S',
        enabled: isOpen,
        run: saveAs,
      },
      { id: 'file.close', title: 'Close project', menu: ['File', 90], icon: House, enabled: isOpen, run: closeProject },
    ],
  }
}) satisfies Feature
