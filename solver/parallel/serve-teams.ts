import { parentPort, workerData } from 'node:worker_threads'
import { waitAtBarrier } from './barrier'
import type { Member, Seat, TeamDefinition } from './team'

export interface ThreadSetup {
  index: number
  count: number
  barrier: Int32Array
}

export type Request = { team: number } & (
  | { action: 'start'; name: string; setup: unknown }
  | { action: 'call'; method: string; input: unknown }
  | { action: 'release' }
)

/** The body of a pool thread: answers each request in turn. An exception ends the thread, and with it the pool. */
export function serveTeams(definitions: TeamDefinition<never, Member>[]): void {
  const { index, count, barrier } = workerData as ThreadSetup
  const seat: Seat = { index, count, barrier: () => waitAtBarrier(barrier, count) }
  const members = new Map<number, Member>()

  function answer(request: Request): unknown {
    if (request.action === 'call') return members.get(request.team)![request.method](request.input as never)
    if (request.action === 'release') return members.delete(request.team)
    const definition = definitions.find(({ name }) => name === request.name)
    if (!definition) throw new Error(`The worker does not list the team "${request.name}"`)
    members.set(request.team, definition.create(request.setup as never, seat))
    return undefined
  }

  parentPort!.on('message', (request: Request) => parentPort!.postMessage(answer(request)))
}
