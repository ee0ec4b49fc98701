import { cellOfFace } from '../../solver/mesh/mesh'
import type { Feature } from '../app/features'
import type { Command } from '../commands/command'
import { useHighlight } from '../model/highlight'
import { usePicking } from '../picking/store'
import { useWorkbench } from '../workbench/store'
import { useVisibility, type ViewStep } from './store'
import VisibilityMenu from './VisibilityMenu.vue'

export default (() => {
  const workbench = useWorkbench()
  const visibility = useVisibility()
  const picking = usePicking()
  const highlight = useHighlight()
  const inModel = (): boolean => workbench.mode === 'model'

  /** The elements of the pick, or else of what the chosen item acts on. */
  function subject(): Omit<ViewStep, 'action'> | undefined {
    const { session } = picking
    if (!session) return highlight.selections.length ? { selections: highlight.selections } : undefined
    if (session.entity === 'nodes' || session.members.length === 0) return undefined
    return { cells: session.entity === 'faces' ? session.members.map(cellOfFace) : session.members }
  }

  const command = (action: 'hide' | 'isolate', title: string, shortcut: string, place: number): Command => ({
    ...{ id: `view.${action}`, title, shortcut, menu: ['Edit', place] },
    enabled: () => inModel() && subject() !== undefined,
    run() {
      visibility.change({ action, ...subject() })
      picking.clear()
    },
  })

  return {
    viewportTools: [{ component: VisibilityMenu, order: 20, when: inModel }],
    commands: [
      command('hide', 'Hide the highlighted elements', 'H', 60),
      command('isolate', 'Isolate the highlighted elements', 'I', 61),
      {
        id: 'view.showAll',
        title: 'Show all elements',
        menu: ['Edit', 62],
        shortcut: 'Shift+H',
        enabled: () => inModel() && visibility.steps.length > 0,
        run: visibility.showAll,
      },
    ],
  }
}) satisfies Feature
