import type { Feature } from '../app/features'
import { useProject } from '../project/store'
import { useWorkbench } from './store'

export default (() => {
  const project = useProject()
  const workbench = useWorkbench()
  const enabled = (): boolean => project.id !== undefined
  return {
    commands: [
      {
        id: 'view.model',
        title: 'Show the model',
        menu: ['View', 10],
        shortcut: 'M',
        enabled,
        run: () => (workbench.mode = 'model'),
      },
      {
        id: 'view.results',
        title: 'Show the results',
        menu: ['View', 11],
        shortcut: 'R',
        enabled,
        run: () => (workbench.mode = 'results'),
      },
      {
        id: 'view.drawer',
        title: 'Show or hide the drawer',
        menu: ['View', 12],
        shortcut: 'Mod+J',
        enabled,
        run: () => (workbench.drawerOpen = !workbench.drawerOpen),
      },
    ],
  }
}) satisfies Feature
