import { MousePointerClick } from '@lucide/vue'
import type { Suggestion } from '../../solver/mesh/suggest-selection'
import type { Feature } from '../app/features'
import { useCheck } from '../model/check'
import { addItem } from '../project/items'
import { currentScene } from '../viewport/scene'
import { useWorkbench } from '../workbench/store'
import PickBar from './PickBar.vue'
import PickButton from './PickButton.vue'
import PickScene from './PickScene.vue'
import PickTool from './PickTool.vue'
import { usePicking } from './store'

export default (() => {
  const workbench = useWorkbench()
  const check = useCheck()
  const picking = usePicking()
  const isPicking = (): boolean => picking.session !== undefined
  const isOwn = (): boolean => picking.session?.key === 'tool'

  function addSelection({ on, rules }: Suggestion): void {
    const items = rules.length ? rules : [{ name: 'selection', type: 'combination', of: [on] }]
    const indices = items.map((item) => addItem('selections', item))
    if (!picking.session) workbench.select({ collection: 'selections', index: indices.at(-1) })
  }

  return {
    sceneItems: [{ component: PickScene, when: isPicking }],
    overlays: [{ component: PickBar, when: isPicking }],
    viewportTools: [{ component: PickTool, order: 10, when: () => workbench.mode === 'model' }],
    fieldTools: [{ component: PickButton, when: ({ refers }) => refers === 'selections' }],
    commands: [
      {
        id: 'edit.pick',
        title: 'Pick a selection',
        menu: ['Edit', 30],
        shortcut: 'S',
        icon: MousePointerClick,
        adds: {
          to: 'selections',
          title: 'Pick on the model',
          description: 'Click or drag, and Pliant finds the rule.',
        },
        enabled: () => currentScene.value !== undefined && !!check.outcome?.elements,
        active: isOwn,
        run: () =>
          isOwn()
            ? picking.finish()
            : picking.start({ key: 'tool', entity: 'faces', name: 'selection', apply: addSelection }),
      },
    ],
  }
}) satisfies Feature
