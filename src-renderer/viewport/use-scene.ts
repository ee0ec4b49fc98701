import { onMounted, onUnmounted, shallowRef, watchEffect, type Ref, type ShallowRef } from 'vue'
import { useTheme } from '../app/theme'
import { onResize } from '../controls/on-resize'
import { currentScene, rgbOf, Scene } from './scene'

/** Makes a scene in the element the current one, for as long as the calling component lives. */
export function useScene(container: Readonly<Ref<HTMLElement | null>>): {
  scene: ShallowRef<Scene | undefined>
  canDraw: boolean
} {
  const theme = useTheme()
  const scene = shallowRef<Scene>()

  const trial = document.createElement('canvas').getContext('webgl2')
  const canDraw = trial !== null
  // A page may hold only a few contexts.
  trial?.getExtension('WEBGL_lose_context')?.loseContext()

  onMounted(() => (currentScene.value = scene.value = canDraw ? new Scene(container.value!) : undefined))
  onUnmounted(() => {
    if (currentScene.value === scene.value) currentScene.value = undefined
    scene.value?.dispose()
  })
  onResize(container, () => scene.value?.resize())

  watchEffect(() => {
    scene.value?.renderer.setBackground(...rgbOf(theme.palette.scene))
    scene.value?.requestRender()
  })
  return { scene, canDraw }
}
