import { Grid3x3, Maximize, Ratio } from '@lucide/vue'
import { watchEffect } from 'vue'
import type { Feature } from '../app/features'
import { useSetting } from '../app/session'
import type { Command } from '../commands/command'
import OrientationAxes from './OrientationAxes.vue'
import { currentScene } from './scene'
import ViewTools from './ViewTools.vue'

export default (() => {
  const showEdges = useSetting('showEdges', true)
  const orthographic = useSetting('orthographic', false)
  watchEffect(() => currentScene.value?.setOrthographic(orthographic.value))
  const enabled = (): boolean => currentScene.value !== undefined
  const alongAxes = (['x', 'y', 'z'] as const).flatMap((axis, index): Command[] => [
    {
      id: `view.${axis}`,
      title: `Look along ${axis}`,
      menu: ['View', 22 + index],
      shortcut: axis.toUpperCase(),
      enabled,
      run: () => currentScene.value!.look(axis),
    },
    {
      id: `view.${axis}Back`,
      title: `Look along ${axis} from behind`,
      shortcut: `Shift+${axis.toUpperCase()}`,
      enabled,
      run: () => currentScene.value!.look(`${axis}Back`),
    },
  ])
  return {
    overlays: [{ component: OrientationAxes }],
    viewportTools: [{ component: ViewTools, order: 90 }],
    commands: [
      {
        id: 'view.fit',
        title: 'Fit the view',
        menu: ['View', 20],
        shortcut: 'F',
        icon: Maximize,
        enabled,
        run: () => currentScene.value!.fit(),
      },
      {
        id: 'view.oblique',
        title: 'Oblique view',
        menu: ['View', 21],
        shortcut: 'O',
        enabled,
        run: () => currentScene.value!.look('oblique'),
      },
      ...alongAxes,
      {
        id: 'view.orthographic',
        title: 'Orthographic view',
        menu: ['View', 29],
        shortcut: '5',
        icon: Ratio,
        enabled,
        active: () => orthographic.value,
        run: () => (orthographic.value = !orthographic.value),
      },
      {
        id: 'view.edges',
        title: 'Show or hide element edges',
        menu: ['View', 30],
        shortcut: 'E',
        icon: Grid3x3,
        enabled,
        active: () => showEdges.value,
        run: () => (showEdges.value = !showEdges.value),
      },
    ],
  }
}) satisfies Feature
