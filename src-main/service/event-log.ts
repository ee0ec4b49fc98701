import { EventEmitter, once } from 'node:events'

const LONGEST_WAIT_MS = 15_000

/** Events that the window polls for. It says how many it has seen, so a reload or a lost answer loses none. */
export class EventLog<Event> {
  private readonly events: Event[] = []
  private readonly changes = new EventEmitter().setMaxListeners(0)

  get length(): number {
    return this.events.length
  }

  add(event: Event): void {
    this.events.push(event)
    this.changes.emit('change')
  }

  last(test: (event: Event) => boolean): Event | undefined {
    return this.events.findLast(test)
  }

  /** Waits a while for news, if there is none yet. */
  async after(seen: number): Promise<Event[]> {
    if (this.events.length <= seen) {
      await once(this.changes, 'change', { signal: AbortSignal.timeout(LONGEST_WAIT_MS) }).catch(() => undefined)
    }
    return this.events.slice(seen)
  }
}
