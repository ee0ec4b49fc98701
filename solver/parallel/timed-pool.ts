import type { Member, Pool, Team, TeamDefinition } from './team'

/** Adds up how long a pool is waited for, by the phases that its teams name. No decision may rest on these times. */
export class TimedPool implements Pool {
  readonly seconds: Record<string, number> = {}
  readonly size: number
  readonly home: object

  constructor(private readonly pool: Pool) {
    this.size = pool.size
    this.home = pool.home
  }

  async start<Setup, Methods extends Member>(
    definition: TeamDefinition<Setup, Methods>,
    setup: Setup,
  ): Promise<Team<Methods>> {
    const team = await this.time('setup', () => this.pool.start(definition, setup))
    const phaseOf = (method: string): string => definition.phases[method] ?? definition.name
    return {
      all: (method, ...input) => this.time(phaseOf(method), () => team.all(method, ...input)),
      one: (method, ...input) => this.time(phaseOf(method), () => team.one(method, ...input)),
      release: () => team.release(),
    }
  }

  close(reason?: Error): Promise<void> {
    return this.pool.close(reason)
  }

  private async time<Result>(phase: string, work: () => Promise<Result>): Promise<Result> {
    const began = performance.now()
    const result = await work()
    this.seconds[phase] = (this.seconds[phase] ?? 0) + (performance.now() - began) / 1000
    return result
  }
}
