import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { RunEntry } from '../../src-main/service/api'
import { reportError } from '../app/notices'
import { useSetting } from '../app/session'
import type { DocumentLink } from '../project/link'
import { useProject } from '../project/store'

/** A fast solver would otherwise have the window redraw for every iteration. */
const PAUSE_MS = 200

/** The present or last run of the open project, as the events that it has sent. */
export const useRun = defineStore('run', () => {
  const project = useProject()
  const entries = shallowRef<RunEntry[]>([])
  const running = ref(false)
  const cancelling = ref(false)
  /** Zero leaves the number to the solver. */
  const threads = useSetting('threads', 0)

  const last = <Type extends RunEntry['type']>(type: Type): Extract<RunEntry, { type: Type }> | undefined =>
    entries.value.findLast((entry): entry is Extract<RunEntry, { type: Type }> => entry.type === type)

  async function follow(link: DocumentLink, begin?: () => Promise<void>): Promise<void> {
    const isCurrent = (): boolean => link === project.link
    entries.value = []
    running.value = true
    try {
      await begin?.()
      while (isCurrent() && entries.value.at(-1)?.type !== 'ended') {
        await new Promise((resolve) => setTimeout(resolve, PAUSE_MS))
        const news = await link.call('runEvents', { seen: entries.value.length })
        if (isCurrent()) entries.value = entries.value.concat(news)
      }
    } catch (error) {
      if (isCurrent()) throw error
    } finally {
      if (isCurrent()) running.value = cancelling.value = false
    }
  }

  /** Resolves when the run has ended. */
  function start({ resume }: { resume: boolean }): Promise<void> {
    const link = project.link!
    return follow(link, () => link.call('startRun', { resume, threads: threads.value || undefined }))
  }

  async function cancel(): Promise<void> {
    cancelling.value = true
    await project.link!.call('cancelRun', {})
  }

  watch(
    () => project.link,
    (link) => {
      entries.value = []
      running.value = cancelling.value = false
      if (link && project.opened?.hasRun) follow(link).catch(reportError)
    },
  )

  return {
    ...{ entries, running, cancelling, threads, start, cancel },
    increment: computed(() => last('increment')),
    frame: computed(() => last('frame')),
    end: computed(() => last('ended')),
  }
})
