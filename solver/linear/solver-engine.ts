import { sharedFloat64 } from '../parallel/shared-arrays'
import type { Pool, Team } from '../parallel/team'
import { createMailbox } from './collective'
import type { ProblemSize } from './cost-model'
import { createFrontTable } from './factorization/factor'
import { FactorMemory } from './factorization/factor-memory'
import type { FactorFormat } from './factorization/front-layout'
import { planMemory } from './factorization/memory-plan'
import { createSchedule } from './factorization/schedule'
import { kernelModule } from './kernels/kernels'
import { findBlas } from './kernels/native-blas'
import { factorSize } from './ordering/assembly-tree'
import { linearSolverTeam } from './solver-team'
import type { Analysis, FactorReport, FactorRequest, SharedState, SolverMethods } from './solver-team'
import type { SparseMatrix } from './sparse-matrix'

export interface EngineTuning {
  /** A factorization of fewer operations runs on one thread. */
  readonly parallelFlops: number
  /** One of fewer operations does not repay loading a BLAS. */
  readonly blasFlops: number
  readonly chunkBytes: number
  availableBytes(): number
}

const GROWTH_STEP = 1.4

function shareState(analysis: Analysis, threads: number, blas?: string): SharedState {
  const vector = (): Float64Array => sharedFloat64(analysis.tree.rank.length)
  return {
    ...analysis,
    threads,
    blas,
    module: kernelModule(),
    schedule: createSchedule(analysis.tree, threads),
    table: createFrontTable(analysis.tree.parent.length),
    scaling: { rows: vector(), columns: vector() },
    vectors: { input: vector(), output: vector(), pending: Array.from({ length: threads }, vector) },
    mailbox: createMailbox(threads),
    operand: vector(),
    rightHandSide: vector(),
    solution: vector(),
  }
}

/** The caller's side of a solver: it sends the threads their work and provides their memory. */
export class SolverEngine {
  private readonly memory: FactorMemory
  private boundFormat?: FactorFormat
  private growth = 1

  private constructor(
    private readonly pool: Pool,
    private readonly team: Team<SolverMethods>,
    readonly shared: SharedState,
    readonly size: ProblemSize,
    private readonly tuning: EngineTuning,
  ) {
    this.memory = FactorMemory.acquire(pool)
  }

  static async start(matrix: SparseMatrix, pool: Pool, tuning: EngineTuning): Promise<SolverEngine> {
    const team = await pool.start(linearSolverTeam, matrix)
    const analysis = await team.one('analyse')
    const work = factorSize(analysis.tree)
    const blas = work.flops >= tuning.blasFlops ? findBlas() : undefined
    const size = {
      ...work,
      equations: matrix.pattern.size,
      matrixEntries: matrix.values.length,
      hasBlas: Boolean(blas),
    }
    const shared = shareState(analysis, size.flops >= tuning.parallelFlops ? pool.size : 1, blas)
    const engine = new SolverEngine(pool, team, shared, size, tuning)
    await engine.call('join', shared)
    return engine
  }

  /** All threads give the same answer. */
  async call<K extends keyof SolverMethods>(
    method: K,
    ...input: Parameters<SolverMethods[K]>
  ): Promise<ReturnType<SolverMethods[K]>> {
    return this.shared.threads > 1 ? (await this.team.all(method, ...input))[0] : this.team.one(method, ...input)
  }

  /** Factors the present values, and starts again with more room whenever delayed pivots need it. */
  async factor(format: FactorFormat, request: FactorRequest): Promise<Exclude<FactorReport, { status: 'overflow' }>> {
    for (;;) {
      if (this.boundFormat?.single !== format.single || this.boundFormat.lu !== format.lu) {
        const plan = planMemory(this.shared.tree, this.shared.schedule, format, this.growth, this.tuning.chunkBytes)
        await this.call('bind', this.memory.allocate(plan, this.tuning.availableBytes))
        this.boundFormat = format
      }
      const report = await this.call('factor', request)
      if (report.status !== 'overflow') return report
      this.growth *= GROWTH_STEP
      this.boundFormat = undefined
    }
  }

  release(): void {
    this.team.release()
    this.memory.release(this.pool)
  }
}
