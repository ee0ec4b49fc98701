import { defineStore } from 'pinia'
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue'
import type { Suggestion } from '../../solver/mesh/suggest-selection'
import type { Entity } from '../../solver/model/schema/selections'
import { notify, reported, reportError } from '../app/notices'
import { useCheck } from '../model/check'
import { useProject } from '../project/store'
import { useWorkbench } from '../workbench/store'

/** What a click takes with it. */
export const REACHES = {
  named: 'Named face',
  smooth: 'Smooth surface',
  plane: 'Plane',
  single: 'One at a time',
  box: 'Box, right through',
  sight: 'Box, visible only',
}

export const PLANE_REACHES = {
  named: 'Named edge',
  smooth: 'Smooth curve',
  plane: 'Straight line',
  single: REACHES.single,
  box: 'Box',
}

export interface PickRequest {
  /** Tells apart the fields that can ask. */
  key: string
  entity: Entity
  /** For a new rule. */
  name: string
  /** Whether what asked is still there to take the answer. */
  isWanted?(): boolean
  apply(suggestion: Suggestion): void
}

interface Session extends PickRequest {
  /** Places in the present mesh. */
  members: number[]
  /** The clicks that the service has yet to answer. */
  pending: Promise<void>
}

const FRAGILE =
  'No rule describes this pick, so it is kept as a list of ids, which will not survive remeshing. A named face, a plane or a box would.'

export const usePicking = defineStore('picking', () => {
  const project = useProject()
  const workbench = useWorkbench()
  const check = useCheck()
  const session = shallowRef<Session>()
  const reach = ref<keyof typeof REACHES>('named')
  const featureAngle = ref(40)
  const isBox = computed(() => reach.value === 'box' || reach.value === 'sight')

  const cancel = (): void => void (session.value = undefined)
  const clear = (): void => void (session.value && (session.value.members = []))

  function start(request: PickRequest): void {
    void finish()
    workbench.mode = 'model'
    session.value = shallowReactive({ ...request, members: [], pending: Promise.resolve() })
  }

  /** Adds to the pick; or takes away, if it is all there already. */
  function toggle(find: () => Promise<ArrayLike<number> | undefined>): void {
    const current = session.value!
    const { entity } = current
    const answer = find().catch(reportError)
    current.pending = current.pending.then(async () => {
      const found = new Set(Array.from((await answer) ?? []))
      if (current.entity !== entity) return
      const rest = current.members.filter((member) => !found.has(member))
      current.members = current.members.length - rest.length === found.size ? rest : [...rest, ...found]
    })
  }

  const finish = reported(async () => {
    const [ending, { link }, meshKey] = [session.value, project, check.outcome?.meshKey]
    cancel()
    await ending?.pending
    if (!ending?.members.length || !link) return
    const { entity, members, name } = ending
    const suggestion = await link.model('ruleFor', { entity, members, name })
    if (link !== project.link || meshKey !== check.outcome?.meshKey || ending.isWanted?.() === false) return
    project.together(() => ending.apply(suggestion))
    if (suggestion.fragile) notify('warning', FRAGILE)
  })

  watch(() => project.id, cancel, { flush: 'sync' })
  watch(() => check.outcome?.meshKey, clear)
  // Nothing in a 2D model is behind anything else.
  watch(
    () => check.isPlane && reach.value === 'sight',
    (isMoot) => isMoot && (reach.value = 'box'),
  )
  watch(
    () => project.data,
    () => session.value?.isWanted?.() === false && cancel(),
    { flush: 'sync' },
  )
  // As with typing, to go elsewhere is to keep what has been picked.
  watch(() => JSON.stringify([workbench.mode, workbench.place]), finish, { flush: 'sync' })

  /** What one of the things that are being picked is called. */
  const noun = computed(() => {
    const { entity = '' } = session.value ?? {}
    return entity === 'faces' && check.isPlane ? 'edge' : entity.slice(0, -1)
  })

  return { noun, session, reach, isBox, featureAngle, start, toggle, clear, finish, cancel }
})
