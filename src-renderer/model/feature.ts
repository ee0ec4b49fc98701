import { watch } from 'vue'
import { distance } from '../../solver/math/vector'
import { boundsOf } from '../../solver/mesh/mesh'
import type { Feature } from '../app/features'
import { currentScene } from '../viewport/scene'
import { useWorkbench } from '../workbench/store'
import { useCheck } from './check'
import CollectionInspector from './CollectionInspector.vue'
import { itemCommands } from './item-commands'
import ItemInspector from './ItemInspector.vue'
import ModelOverlay from './ModelOverlay.vue'
import ModelScene from './ModelScene.vue'
import NextStep from './NextStep.vue'
import ProblemsPanel from './ProblemsPanel.vue'
import ProjectInspector from './ProjectInspector.vue'

/** Whether the model has grown, shrunk or moved by so much that the camera should follow. */
function hasMoved(before: Float32Array | undefined, after: Float32Array): boolean {
  if (!before?.length) return true
  const [old, now] = [boundsOf(before), boundsOf(after)]
  return distance(old[0], now[0]) + distance(old[1], now[1]) > 0.2 * Math.min(distance(...old), distance(...now))
}

export default (() => {
  const workbench = useWorkbench()
  const check = useCheck()
  const inModel = (): boolean => workbench.mode === 'model'

  watch(
    () => check.surface?.positions,
    (after, before) => after?.length && currentScene.value?.[hasMoved(before, after) ? 'fit' : 'keepFitted'](),
  )

  watch([currentScene, () => check.isPlane], ([scene, isPlane]) => scene?.setPlane(isPlane))
  watch(inModel, () => currentScene.value?.keepFitted())

  return {
    commands: itemCommands(),
    sceneItems: [{ component: ModelScene, when: inModel }],
    overlays: [
      { component: ModelOverlay, when: inModel },
      { component: NextStep, when: inModel },
    ],
    inspectorPanels: [
      { component: ProjectInspector, order: 0, when: () => inModel() && !workbench.place.collection },
      {
        component: CollectionInspector,
        order: 0,
        when: () => inModel() && !!workbench.place.collection && !workbench.item,
      },
      { component: ItemInspector, order: 0, when: () => inModel() && !!workbench.item },
    ],
    drawerPanels: [
      {
        id: 'problems',
        title: 'Problems',
        order: 0,
        forEditing: true,
        component: ProblemsPanel,
        badge: () => check.problems.length,
      },
    ],
  }
}) satisfies Feature
