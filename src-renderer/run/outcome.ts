import { computed, type ComputedRef } from 'vue'
import type { Failure } from '../../solver/analysis/run-events'
import { counted, formatNumber } from '../controls/format'
import { useResults } from '../results/store'
import { useRun } from './store'

export interface Outcome {
  severity: 'success' | 'warning' | 'error'
  title: string
  detail: string
  remedy?: string
  failure?: Failure
}

const KEPT = 'Every converged increment is kept.'

/** How the last run ended, whether in this window or before the project was opened. */
export function useOutcome(): ComputedRef<Outcome | undefined> {
  const run = useRun()
  const results = useResults()
  return computed(() => {
    if (run.running) return undefined
    const { fault, status, summary } = run.end ?? {
      ...results.overview?.summary,
      summary: results.overview?.summary,
      fault: undefined,
    }
    if (fault) return { severity: 'error', title: 'Failed', detail: fault.message }
    if (status === 'cancelled') return { severity: 'warning', title: 'Cancelled', detail: KEPT }
    if (!summary) return results.overview && { severity: 'warning', title: 'Interrupted', detail: KEPT }
    const { failure, increments, iterations, seconds } = summary
    if (status === 'failed') {
      const where = failure ? `In step “${failure.step}” at time ${formatNumber(failure.time)}: ${failure.cause}` : KEPT
      return { severity: 'error', title: 'Failed', detail: where, remedy: failure?.remedy, failure }
    }
    const detail = `${counted(increments, 'increment')}, ${counted(iterations, 'iteration')}, ${formatNumber(seconds, 2)} s`
    return { severity: 'success', title: 'Converged', detail }
  })
}
