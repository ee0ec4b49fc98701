import type { RunEvent, Summary } from '../../../solver/analysis/run-events'
import { EventLog } from '../event-log'
import { faultOf, type Fault } from '../faults'
import { ServiceThread } from '../threads/service-thread'

/** A run that did not end by itself has no summary. */
export type RunEnd = { type: 'ended'; status: Summary['status']; summary?: Summary; fault?: Fault }
export type RunEntry = RunEvent | RunEnd

/** Starts the solver on a thread. */
export type Work = (thread: ServiceThread, onEvent: (event: RunEvent) => void) => Promise<Omit<RunEnd, 'type'>>

/** How long a cancelled solver has to stop by itself. Its converged frames are on disk either way. */
const GRACE_MS = 800

/** One analysis or study, on a thread of its own so that whatever befalls it spares the service. */
export class Run {
  readonly log = new EventLog<RunEntry>()
  active = true
  private readonly thread = new ServiceThread('solver')
  private readonly ended: Promise<void>
  private cancelled = false

  constructor(work: Work, tidyUp: () => Promise<void>) {
    this.ended = this.solve(work).then(async (end) => {
      await this.thread.stop()
      this.active = false
      await tidyUp().catch((error) => {
        const problem = { severity: 'warning', place: 'results', message: faultOf(error).message } as const
        this.log.add({ type: 'warning', problem })
      })
      this.log.add(end)
    })
  }

  async cancel(): Promise<void> {
    if (!this.active) return this.ended
    this.cancelled = true
    this.thread.call('cancel', undefined).catch(() => undefined)
    const timer = setTimeout(() => void this.thread.stop(), GRACE_MS)
    await this.ended
    clearTimeout(timer)
    await this.thread.stop()
  }

  private async solve(work: Work): Promise<RunEnd> {
    try {
      return { type: 'ended', ...(await work(this.thread, (event) => this.log.add(event))) }
    } catch (error) {
      if (this.cancelled) return { type: 'ended', status: 'cancelled' }
      return { type: 'ended', status: 'failed', fault: faultOf(error) }
    }
  }
}
