import { onUnmounted, shallowRef, type ShallowRef } from 'vue'
import { add, cross, dot, radians, scale, subtract, type Vector } from '../../solver/math/vector'
import { onResize } from '../controls/on-resize'
import { currentScene, type Scene } from './scene'

/** How the camera stands just now, between the model and CSS pixels from the top left of the view. */
export interface Lens {
  width: number
  height: number
  /** Nothing for a point behind the camera or outside the view. */
  pixelOf(point: Vector): [x: number, y: number] | undefined
  rayThrough(x: number, y: number): { from: Vector; direction: Vector }
}

export function lensOf({ camera, container }: Scene): Lens {
  const { clientWidth: width, clientHeight: height } = container
  const [eye, ahead, up]: Vector[] = [camera.getPosition(), camera.getDirectionOfProjection(), camera.getViewUp()]
  const right = cross(ahead, up)
  const isParallel = camera.getParallelProjection()
  // In perspective, at unit depth.
  const pixel = (2 * (isParallel ? camera.getParallelScale() : Math.tan(radians(camera.getViewAngle() / 2)))) / height
  const behind = 1000 * camera.getDistance()
  return {
    ...{ width, height },
    pixelOf(point) {
      const offset = subtract(point, eye)
      const size = pixel * (isParallel ? 1 : dot(offset, ahead))
      const [x, y] = [width / 2 + dot(offset, right) / size, height / 2 - dot(offset, up) / size]
      return size > 0 && x >= 0 && x <= width && y >= 0 && y <= height ? [x, y] : undefined
    },
    rayThrough(x, y) {
      const aside = add(scale(right, pixel * (x - width / 2)), scale(up, pixel * (height / 2 - y)))
      if (isParallel) return { from: subtract(add(eye, aside), scale(ahead, behind)), direction: ahead }
      return { from: eye, direction: add(ahead, aside) }
    },
  }
}

/** Follows the camera and the size of the view, for HTML that stands at places of the model. */
export function useLens(): ShallowRef<Lens> {
  const scene = currentScene.value!
  const lens = shallowRef(lensOf(scene))
  const update = (): void => void (lens.value = lensOf(scene))
  onUnmounted(scene.camera.onModified(update).unsubscribe)
  onResize(shallowRef(scene.container), update)
  return lens
}
