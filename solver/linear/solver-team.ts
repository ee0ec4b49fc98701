import { defineTeam, type Seat } from '../parallel/team'
import { Collective } from './collective'
import { equilibrate, isStillBalanced, type Scaling } from './equilibration'
import { Factor, type FrontTable } from './factorization/factor'
import type { Allocation } from './factorization/factor-memory'
import { ALONE, Factorizer, type FactorOutcome, type Pivoting } from './factorization/factorizer'
import type { Schedule } from './factorization/schedule'
import { Substitution, type SubstitutionVectors } from './factorization/substitution'
import { Gmres, type IterationLimits, type IterationReport } from './iteration/gmres'
import { balanceRandomLoad, examineWeakestMode, type Regularity } from './iteration/regularity'
import { divide, ScaledSystem } from './iteration/scaled-system'
import { bindMemory } from './kernels/kernels'
import { loadBlas } from './kernels/native-blas'
import { buildAssemblyTree, type AssemblyTree } from './ordering/assembly-tree'
import { mirrorEntries, RowBlock } from './row-block'
import type { SparseMatrix } from './sparse-matrix'

export interface Analysis {
  readonly tree: AssemblyTree
  readonly mirror: Int32Array
}

/** What the threads of one solver have in common. */
export interface SharedState extends Analysis {
  readonly threads: number
  readonly module: object
  /** The library for large products, if not the portable kernels. */
  readonly blas?: string
  readonly schedule: Schedule
  readonly table: FrontTable
  readonly scaling: Scaling
  readonly vectors: SubstitutionVectors
  readonly mailbox: Float64Array
  readonly operand: Float64Array
  readonly rightHandSide: Float64Array
  readonly solution: Float64Array
}

export interface FactorRequest extends Pivoting {
  /** For an inexact factor: the iterations within which it has to balance a random load, or 0 to ask no proof. */
  readonly trialIterations?: number
}

export type FactorReport = Exclude<FactorOutcome, { status: 'factored' }> | (Regularity & { negativePivots: number })

/** One thread's share of a solver. Apart from `bind`, its methods must run on all the solver's threads together. */
class SolverThread {
  private readonly block: RowBlock
  private readonly team: Collective
  private readonly gmres = new Gmres()
  private readonly load: Float64Array
  private readonly response: Float64Array
  private bound!: { factorizer: Factorizer; system: ScaledSystem; lu: boolean }

  constructor(
    matrix: SparseMatrix,
    private readonly shared: SharedState,
    seat: Seat,
  ) {
    this.block = new RowBlock(matrix, shared.mirror, seat)
    this.team = new Collective(seat, shared.mailbox)
    this.load = this.block.localVector()
    this.response = this.block.localVector()
  }

  bind(allocation: Allocation): void {
    const { block, team } = this
    const { module, blas, table, tree, schedule, scaling, vectors, operand } = this.shared
    const factor = new Factor(module, allocation, table)
    const workspace = bindMemory(module, allocation.workspace, blas ? loadBlas(blas) : undefined)
    this.bound = {
      factorizer: new Factorizer(
        { tree, schedule, block, scaling, team, usesBlas: blas !== undefined },
        factor,
        workspace,
      ),
      system: new ScaledSystem(block, team, scaling, new Substitution(factor, schedule, vectors, team.seat), operand),
      lu: allocation.plan.format.lu,
    }
  }

  factor(request: FactorRequest): FactorReport {
    const { factorizer, system, lu } = this.bound
    const equation = equilibrate(this.block, this.team, this.shared.scaling, !lu)
    if (equation >= 0) return { status: 'singular', equation }
    const outcome = factorizer.run(request)
    if (outcome.status !== 'factored') return outcome
    const { trialIterations } = request
    let verdict: Regularity = { status: 'regular', amplification: 0 }
    if (trialIterations === undefined) verdict = examineWeakestMode(system)
    else if (trialIterations > 0) verdict = balanceRandomLoad(system, this.gmres, trialIterations)
    return { ...verdict, negativePivots: outcome.negativePivots }
  }

  iterate(limits: IterationLimits): IterationReport {
    const { load, response } = this
    const { from } = this.block
    const { rightHandSide, solution, scaling } = this.shared
    let peak = 0
    for (let k = 0; k < load.length; k++) {
      load[k] = scaling.rows[from + k] * rightHandSide[from + k]
      peak = Math.max(peak, Math.abs(load[k]))
    }
    // Keeps the squares in the norms from overflowing or vanishing.
    peak = this.team.max(peak) || 1
    divide(load, peak)
    const report = this.gmres.solve(this.bound.system, load, response, limits)
    for (let k = 0; k < load.length; k++) solution[from + k] = scaling.columns[from + k] * response[k] * peak
    return report
  }

  /** As `iterate`, for values that may have changed. Gives nothing if they have outgrown the factor's scaling. */
  iterateAgain(limits: IterationLimits): IterationReport | undefined {
    return isStillBalanced(this.block, this.team, this.shared.scaling) ? this.iterate(limits) : undefined
  }

  /** The equation that moved most in the last solution. */
  dominantEquation(): number {
    return this.bound.system.dominantEquation(this.response)
  }
}

export type SolverMethods = {
  analyse(): Analysis
  join(shared: SharedState): void
  bind(allocation: Allocation): void
  factor(request: FactorRequest): FactorReport
  iterate(limits: IterationLimits): IterationReport
  iterateAgain(limits: IterationLimits): IterationReport | undefined
  dominantEquation(): number
}

export const linearSolverTeam = defineTeam(
  'linear-solver',
  (matrix: SparseMatrix, seat): SolverMethods => {
    let thread: SolverThread
    return {
      analyse: () => ({ tree: buildAssemblyTree(matrix.pattern), mirror: mirrorEntries(matrix.pattern) }),
      join: (shared) => void (thread = new SolverThread(matrix, shared, shared.threads > 1 ? seat : ALONE)),
      bind: (allocation) => thread.bind(allocation),
      factor: (request) => thread.factor(request),
      iterate: (limits) => thread.iterate(limits),
      iterateAgain: (limits) => thread.iterateAgain(limits),
      dominantEquation: () => thread.dominantEquation(),
    }
  },
  {
    analyse: 'ordering',
    join: 'setup',
    bind: 'setup',
    factor: 'factorization',
    iterate: 'iteration',
    iterateAgain: 'iteration',
    dominantEquation: 'iteration',
  },
)
