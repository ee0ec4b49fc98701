import { sharedFloat64 } from '../../parallel/shared-arrays'
import type { Pool, Team } from '../../parallel/team'
import { createMailbox } from '../collective'
import type { SolveOptions } from '../linear-solver'
import { blockModule } from '../multigrid/kernels/block-kernels'
import type { Geometry } from '../multigrid/geometry'
import { HierarchyMemory } from '../multigrid/hierarchy-memory'
import type { SparseMatrix } from '../sparse-matrix'
import type { KrylovReport, MethodName } from './iterate'
import {
  krylovTeam,
  type HierarchyTuning,
  type KrylovMethods,
  type KrylovRequest,
  type KrylovSetup,
} from './krylov-team'

export interface IterativeTuning extends HierarchyTuning {
  availableBytes(): number
}

export interface IterativeRecipe {
  /** With it the preconditioner is multigrid, and without it the diagonal. */
  readonly geometry?: Geometry
  /** For a definite matrix, and for any other. */
  readonly methods: readonly [definite: MethodName, general: MethodName]
  /** A slower iteration has stalled. */
  readonly iterationsPerDigit: number
}

export interface IterativeOutcome {
  readonly status: KrylovReport['status']
  readonly iterations: number
  /** Unless it is solved: the equation that moved most. */
  readonly equation: number
  /** Whether the iteration that failed was that on a random load, as it would for a mechanism. */
  readonly mayBeSingular?: boolean
}

/** What building a hierarchy costs, in iterations. */
const BUILD_PRICE = 12

/** Krylov iteration. A multigrid hierarchy is kept until it has lost more iterations than a new one costs. */
export class IterativeSolver {
  private memory?: HierarchyMemory
  private kept?: { iterationsPerDigit?: number; lost: number }
  private isExamined = false
  private iterations = 0

  private constructor(
    private readonly pool: Pool,
    private readonly team: Team<KrylovMethods>,
    private readonly shared: KrylovSetup,
    private readonly recipe: IterativeRecipe,
    private readonly tuning: IterativeTuning,
  ) {}

  static async start(
    matrix: SparseMatrix,
    pool: Pool,
    recipe: IterativeRecipe,
    tuning: IterativeTuning,
  ): Promise<IterativeSolver> {
    const [scales, operand, rightHandSide, solution] = [0, 1, 2, 3].map(() => sharedFloat64(matrix.pattern.size))
    const shared = {
      matrix,
      geometry: recipe.geometry,
      mailbox: createMailbox(pool.size),
      scales,
      operand,
      rightHandSide,
      solution,
    }
    return new IterativeSolver(pool, await pool.start(krylovTeam, shared), shared, recipe, tuning)
  }

  /** Leaves `solution` untouched unless it succeeds. */
  async solve(rightHandSide: Float64Array, solution: Float64Array, options: SolveOptions): Promise<IterativeOutcome> {
    this.shared.rightHandSide.set(rightHandSide)
    this.iterations = 0
    const [equation] = await this.team.all('rescale')
    if (equation >= 0) return { status: 'indefinite', iterations: 0, equation }
    const [definite, general] = this.recipe.methods
    const method = options.symmetric ? definite : general
    const isOld = this.kept !== undefined && this.kept.lost <= BUILD_PRICE
    let outcome = await this.attempt(method, options, !isOld)
    if (outcome.status !== 'solved' && isOld) outcome = await this.attempt(method, options, true)
    if (outcome.status === 'solved') solution.set(this.shared.solution)
    return { ...outcome, iterations: this.iterations }
  }

  release(): void {
    this.team.release()
    this.memory?.release()
    this.memory = undefined
  }

  private async attempt(
    method: MethodName,
    { tolerance, mayBeCritical }: SolveOptions,
    rebuilds: boolean,
  ): Promise<IterativeOutcome> {
    if (rebuilds && this.recipe.geometry && !(await this.build()))
      return { status: 'indefinite', iterations: 0, equation: 0 }
    // An iteration solves a balanced load on a mechanism without a sign of trouble, but not a random one.
    if (!mayBeCritical && (rebuilds || !this.isExamined)) {
      const trial = await this.iterate({ method })
      if (trial.status !== 'solved') return { ...trial, mayBeSingular: true }
      this.isExamined = true
    }
    const report = await this.iterate({ method, tolerance })
    if (report.status === 'solved') this.account(report)
    return report
  }

  private async iterate(request: Omit<KrylovRequest, 'iterationsPerDigit'>): Promise<KrylovReport & IterativeOutcome> {
    const [report] = await this.team.all('solve', { ...request, iterationsPerDigit: this.recipe.iterationsPerDigit })
    this.iterations += report.iterations
    return report
  }

  private account({ iterations, residual }: KrylovReport): void {
    if (!this.kept || iterations === 0) return
    const digits = Math.min(Math.max(-Math.log10(residual), 1), 16)
    this.kept.iterationsPerDigit ??= iterations / digits
    this.kept.lost = Math.max(0, this.kept.lost + iterations - this.kept.iterationsPerDigit * digits)
  }

  private async build(): Promise<boolean> {
    const { team, tuning } = this
    if (!this.memory) {
      const bytes = await team.one('layOut', {
        coarsestPoints: tuning.coarsestPoints,
        sharedBlocks: tuning.sharedBlocks,
      })
      this.memory = HierarchyMemory.acquire(this.pool, bytes, tuning.availableBytes)
      const place = { module: blockModule(), memory: this.memory.memory }
      await team.all('bind', { ...place, plan: await team.one('write', place) })
    }
    const [isBuilt] = await team.all('build')
    this.kept = isBuilt ? { lost: 0 } : undefined
    return isBuilt
  }
}
