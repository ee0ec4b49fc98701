import { defineStore } from 'pinia'
import { computed, nextTick, shallowRef, watch } from 'vue'
import type { Project } from '../../solver/model/schema/project'
import type { Path, Problem } from '../../solver/problems'
import type { ModelTasks, OutputOf, SurfaceGeometry } from '../../src-main/service/api'
import { reportError } from '../app/notices'
import { startsWith } from '../project/patch'
import { useProject } from '../project/store'
import { ServiceError } from '../service/client'

type Outcome = OutputOf<ModelTasks['check']>

/** What the service makes of the project: its mesh and its problems, kept up to date while the user edits. */
export const useCheck = defineStore('check', () => {
  const project = useProject()
  const outcome = shallowRef<Outcome>()
  const surface = shallowRef<SurfaceGeometry>()
  /** Why there is no outcome for the present project, as when the meshing thread has died. */
  const breakdown = shallowRef<Problem>()
  const checked = shallowRef<Project>()
  let underWay: Promise<void> = Promise.resolve()

  async function check(): Promise<void> {
    const { data, link } = project
    try {
      const fresh = await link?.model('check', { knownMesh: outcome.value?.meshKey })
      if (data !== project.data) return
      outcome.value = fresh
      surface.value = fresh?.surface ?? surface.value
      breakdown.value = undefined
    } catch (error) {
      if (data !== project.data) return
      if (!(error instanceof ServiceError)) throw error
      breakdown.value = { severity: 'error', place: 'the model could not be checked', message: error.message }
    }
    checked.value = data
  }

  watch(
    () => [project.id, project.data],
    ([id], [previousId]) => {
      if (id !== previousId) outcome.value = surface.value = breakdown.value = undefined
      underWay = check().catch(reportError)
    },
  )

  const problems = computed((): Problem[] => {
    const found = breakdown.value ? [breakdown.value] : (outcome.value?.problems ?? [])
    const all = [...found, ...(project.opened?.notes ?? [])]
    return all.toSorted((a, b) => a.severity.localeCompare(b.severity))
  })

  /** Waits until the check has caught up with the edits. */
  async function settled(): Promise<void> {
    await nextTick()
    for (let awaited; awaited !== underWay;) await (awaited = underWay)
  }

  return {
    ...{ outcome, surface, problems, settled },
    busy: computed(() => checked.value !== project.data),
    isPlane: computed(() => outcome.value?.isPlane ?? false),
    hasErrors: computed(() => problems.value.some(({ severity }) => severity === 'error')),
    parameters: computed(() => new Map(outcome.value?.parameters)),
    selections: computed(() => outcome.value?.selections ?? []),
    problemsUnder: (path: Path) => problems.value.filter((problem) => startsWith(problem.path, path)),
  }
})
