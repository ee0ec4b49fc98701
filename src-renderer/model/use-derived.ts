import { shallowRef, watch, type ShallowRef } from 'vue'
import { reportError } from '../app/notices'
import type { DocumentLink } from '../project/link'
import { useProject } from '../project/store'
import { coalesce } from '../service/coalesce'
import { useCheck } from './check'

/**
 * Something that the service works out from the checked model, kept up to date with it and with `request`.
 * While `request` gives nothing, so does this.
 */
export function useDerived<Request, Value>(
  request: () => Request | undefined | false,
  fetch: (model: DocumentLink['model'], request: Request) => Promise<Value>,
): ShallowRef<Value | undefined> {
  const project = useProject()
  const check = useCheck()
  const derived = shallowRef<Value>()
  const key = (): string => JSON.stringify(request() || null)

  const refresh = coalesce(async () => {
    const [wanted, asked] = [request(), key()]
    const { link, data } = project
    const { outcome } = check
    if (!wanted || !link || !outcome) return
    const isCurrent = (): boolean => link === project.link && asked === key() && outcome === check.outcome
    try {
      const value = await fetch(link.model, wanted)
      if (isCurrent()) derived.value = value
    } catch (error) {
      // Work on an outdated project may be abandoned.
      if (!isCurrent() || data !== project.data) return
      derived.value = undefined
      reportError(error)
    }
  })

  watch([key, () => check.outcome], () => (request() && check.outcome ? void refresh() : (derived.value = undefined)), {
    immediate: true,
  })
  return derived
}
