import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { DocumentCalls, OutputOf } from '../../src-main/service/api'
import { reported } from '../app/notices'
import { useProject } from '../project/store'
import { useRun } from '../run/store'
import { coalesce } from '../service/coalesce'
import { useWorkbench } from '../workbench/store'

const POLL_MS = 400

/** The study that is chosen in the tree, as its folder has it. */
export const useStudy = defineStore('study', () => {
  const project = useProject()
  const workbench = useWorkbench()
  const run = useRun()
  const answer = shallowRef<OutputOf<DocumentCalls['studyState']> & { name?: string }>()
  let timer: ReturnType<typeof setTimeout> | undefined

  const name = computed(() =>
    workbench.mode === 'model' && workbench.place.collection === 'studies' ? workbench.item?.name : undefined,
  )

  const refresh = coalesce(async () => {
    const [{ link }, asked] = [project, name.value]
    clearTimeout(timer)
    if (!link || !(project.data.studies?.length || answer.value?.running !== undefined)) return
    try {
      const fresh = await link.call('studyState', { name: asked ?? '' })
      if (link !== project.link) return
      answer.value = { ...fresh, name: asked }
      if (fresh.running !== undefined) timer = setTimeout(reported(refresh), POLL_MS)
    } catch (error) {
      if (link === project.link) throw error
    }
  })
  watch(
    () => project.link,
    () => (answer.value = undefined),
  )
  watch([() => project.link, name, () => name.value !== undefined && project.data], reported(refresh))

  async function start(resume: boolean): Promise<void> {
    await project.link!.call('startStudy', { name: name.value!, resume, threads: run.threads || undefined })
    await refresh()
  }

  async function cancel(): Promise<void> {
    await project.link!.call('cancelStudy', {})
    await refresh()
  }

  return {
    ...{ name, start, cancel },
    /** The name of the study that is running. */
    running: computed(() => answer.value?.running),
    shown: computed(() => (answer.value?.name === name.value ? answer.value : undefined)),
  }
})
