import { computed, onUnmounted, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue'
import type { ModelTasks, OutputOf } from '../../src-main/service/api'
import { useCheck } from '../model/check'
import { useProject } from '../project/store'
import { coalesce } from '../service/coalesce'
import { currentScene } from '../viewport/scene'
import { useVisibility } from '../visibility/store'
import { firstHit, onPlane, rayThrough, wallsOf, type Spot } from './rays'
import { usePicking } from './store'

type Found = OutputOf<ModelTasks['pickAt']>

interface Pointer {
  spot: ShallowRef<Spot | undefined>
  /** The corner at which a box is being dragged out from. */
  anchor: ShallowRef<Spot | undefined>
  /** What a click would take. */
  hovered: ShallowRef<Found>
  /** Whether that is still for an earlier spot. */
  isBehind: ComputedRef<boolean>
}

/** A press that moves further than this, in pixels, is a drag. */
const CLICK_SLACK = 4

/** Picks with the pointer, or with Space at the middle of the view, for as long as the calling component lives. */
export function usePointer(): Pointer {
  const scene = currentScene.value!
  const project = useProject()
  const check = useCheck()
  const picking = usePicking()
  const visibility = useVisibility()
  const [spot, anchor, hovered] = [shallowRef<Spot>(), shallowRef<Spot>(), shallowRef<Found>()]
  const answered = shallowRef<Spot>()
  let pressed: Spot | undefined

  async function findAt(at: Spot | undefined): Promise<Found> {
    const { session, reach, featureAngle } = picking
    if (!at || !visibility.surface) return undefined
    const ray = rayThrough(scene, at)
    const hit = firstHit(visibility.surface, ray) ?? (check.isPlane ? onPlane(ray) : undefined)
    if (!hit || !session || reach === 'box' || reach === 'sight') return undefined
    const point: [number, number, number] = [...hit.point]
    const request = { entity: session.entity, reach, featureAngle, face: hit.face, point, view: visibility.steps }
    return project.link?.model('pickAt', request)
  }

  // The check reports a meshing thread that fails.
  const hover = coalesce(async () => {
    const at = spot.value
    hovered.value = await findAt(at).catch(() => undefined)
    answered.value = at
  })
  watch([spot, () => picking.reach, () => picking.session?.entity, () => visibility.surface], hover)

  const click = (at: Spot): void => picking.toggle(async () => (await findAt(at))?.members)

  function spotOf({ clientX, clientY }: PointerEvent): Spot {
    const { left, top } = scene.container.getBoundingClientRect()
    return [clientX - left, clientY - top]
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0 || event.shiftKey) return
    scene.container.focus()
    pressed = spot.value = spotOf(event)
    if (!picking.isBox) return
    // Or the drag would turn the model.
    event.stopPropagation()
    scene.container.setPointerCapture(event.pointerId)
    anchor.value = pressed
  }

  function release(event: PointerEvent): void {
    const [from, to] = [pressed, spotOf(event)]
    if (!from || !picking.session) return
    const sides = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])]
    if (!anchor.value && Math.max(...sides) <= CLICK_SLACK) click(to)
    if (anchor.value && Math.min(...sides) > 0) {
      const { camera } = scene
      const eye = {
        position: camera.getPosition(),
        ahead: camera.getDirectionOfProjection(),
        isParallel: camera.getParallelProjection(),
      }
      const request = {
        entity: picking.session.entity,
        walls: wallsOf(scene, from, to),
        view: visibility.steps,
        ...(picking.reach === 'sight' && { eye }),
      }
      picking.toggle(async () => project.link?.model('pickWithin', request))
    }
    pressed = anchor.value = undefined
  }

  const leaving = new AbortController()
  const listen = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    react: (event: HTMLElementEventMap[Type]) => unknown,
  ): void => scene.container.addEventListener(type, react, { capture: true, signal: leaving.signal })
  listen('pointerdown', press)
  listen('pointerup', release)
  listen('pointermove', (event) => (spot.value = event.buttons && !anchor.value ? undefined : spotOf(event)))
  listen('pointerleave', ({ target }) => target === scene.container && !anchor.value && (spot.value = undefined))
  listen(
    'keydown',
    ({ key }) => key === ' ' && click([scene.container.clientWidth / 2, scene.container.clientHeight / 2]),
  )
  onUnmounted(() => leaving.abort())

  return { spot, anchor, hovered, isBehind: computed(() => answered.value !== spot.value) }
}
