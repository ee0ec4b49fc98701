import type { Member, Pool, Team, TeamDefinition } from './team'

/** A pool of one that works on the caller's thread: for models so small that starting threads would cost more. */
export class InlinePool implements Pool {
  readonly size = 1
  readonly home = InlinePool
  private closed?: Error

  async start<Setup, Methods extends Member>(
    definition: TeamDefinition<Setup, Methods>,
    setup: Setup,
  ): Promise<Team<Methods>> {
    const member = definition.create(setup, { index: 0, count: 1, barrier: () => undefined })
    const call = async (method: string, input: unknown): Promise<never> => {
      if (this.closed) throw this.closed
      return member[method](input as never) as never
    }
    return {
      all: async (method, ...[input]) => [await call(method, input)],
      one: (method, ...[input]) => call(method, input),
      release: () => undefined,
    }
  }

  async close(reason: Error = new Error('The pool is closed')): Promise<void> {
    this.closed ??= reason
  }
}
