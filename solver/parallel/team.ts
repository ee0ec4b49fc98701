/** A thread's place in its team. */
export interface Seat {
  readonly index: number
  readonly count: number
  /** Returns once every member has called it. Only for methods that run on all members. */
  barrier(): void
}

/** The methods of a team member. Arguments and results are cloned between threads, apart from shared buffers. */
export type Member = Record<string, (input: never) => unknown>

/** A kind of object that lives once on every thread of a pool. `solver/worker.ts` lists them all. */
export interface TeamDefinition<Setup, Methods extends Member> {
  readonly name: string
  /** What the time of a method is reported as, if not by the team's name. */
  readonly phases: Partial<Record<string, string>>
  create(setup: Setup, seat: Seat): Methods
}

export interface Team<Methods extends Member> {
  /** Calls the method on every member, and gives the results in seat order. */
  all<K extends keyof Methods & string>(method: K, ...input: Parameters<Methods[K]>): Promise<ReturnType<Methods[K]>[]>
  /** Calls the method on the first member alone. */
  one<K extends keyof Methods & string>(method: K, ...input: Parameters<Methods[K]>): Promise<ReturnType<Methods[K]>>
  release(): void
}

/**
 * Threads that share memory. The caller does none of the work, so it stays free to report progress, to cancel, and to
 * notice a thread that has died. Each thread takes its calls in the order in which they were made.
 */
export interface Pool {
  readonly size: number
  /** The same for all pools that work on the same threads. */
  readonly home: object
  start<Setup, Methods extends Member>(definition: TeamDefinition<Setup, Methods>, setup: Setup): Promise<Team<Methods>>
  /** Stops the threads at once; calls under way reject with `reason`. */
  close(reason?: Error): Promise<void>
}

export function defineTeam<Setup, Methods extends Member>(
  name: string,
  create: (setup: Setup, seat: Seat) => Methods,
  phases: Partial<Record<keyof Methods, string>> = {},
): TeamDefinition<Setup, Methods> {
  return { name, create, phases }
}

/** The part `[from, to)` of `total` items that falls to a seat. */
export function shareOf(seat: Seat, total: number): [number, number] {
  return [Math.floor((total * seat.index) / seat.count), Math.floor((total * (seat.index + 1)) / seat.count)]
}
