import { largestMagnitude } from '../../math/vector'
import { defineTeam, type Seat } from '../../parallel/team'
import { Collective } from '../collective'
import { randomLoad, UNBALANCED_LOAD } from '../iteration/regularity'
import { divide, ScaledSystem, scaleInto } from '../iteration/scaled-system'
import type { KernelMemory } from '../kernels/kernels'
import { bindBlockMemory } from '../multigrid/kernels/block-kernels'
import { coarsen } from '../multigrid/coarsening'
import type { Geometry } from '../multigrid/geometry'
import { Hierarchy } from '../multigrid/hierarchy'
import { HierarchyLayout, type HierarchyPlan } from '../multigrid/hierarchy-plan'
import { RowBlock } from '../row-block'
import { entryIndex, type SparseMatrix } from '../sparse-matrix'
import { createMethods, iterate, type KrylovReport, type MethodName } from './iterate'

/** What the threads of one iterative solver have in common. */
export interface KrylovSetup {
  readonly matrix: SparseMatrix
  /** Without it, the preconditioner is the diagonal. */
  readonly geometry?: Geometry
  /** Rows and columns times these give a diagonal of ±1. */
  readonly scales: Float64Array
  readonly mailbox: Float64Array
  readonly operand: Float64Array
  readonly rightHandSide: Float64Array
  readonly solution: Float64Array
}

export interface HierarchyTuning {
  /** A level of at most so many points of three unknowns is factored. */
  readonly coarsestPoints: number
  /** A level of fewer blocks is left to one thread. */
  readonly sharedBlocks: number
}

export interface KrylovRequest {
  readonly method: MethodName
  readonly iterationsPerDigit: number
  /** Without one, the load is random, and is balanced well enough to show that the matrix is regular. */
  readonly tolerance?: number
}

export interface Binding {
  readonly module: object
  readonly memory: KernelMemory
  readonly plan: HierarchyPlan
}

/** One thread's share of an iterative solver. Its methods must run on all threads together. */
class KrylovThread {
  private readonly system: ScaledSystem
  private readonly methods = createMethods()
  private readonly diagonalAt: Int32Array
  private readonly load: Float64Array
  private readonly response: Float64Array
  private readonly residual: Float64Array
  private hierarchy?: Hierarchy
  private largestDiagonal = 1

  constructor(
    private readonly setup: KrylovSetup,
    seat: Seat,
  ) {
    const { matrix, scales, mailbox, operand } = setup
    // Nothing here is transposed, so the block needs no mirror.
    const block = new RowBlock(matrix, new Int32Array(0), seat)
    const solve = (load: Float64Array, response: Float64Array): void => this.precondition(load, response)
    this.system = new ScaledSystem(
      block,
      new Collective(seat, mailbox),
      { rows: scales, columns: scales },
      { solve },
      operand,
    )
    this.diagonalAt = new Int32Array(block.to - block.from).map((_, k) =>
      entryIndex(matrix.pattern, block.from + k, block.from + k),
    )
    ;[this.load, this.response, this.residual] = [0, 1, 2].map(() => block.localVector())
  }

  bind({ module, memory, plan }: Binding): void {
    const { matrix, geometry } = this.setup
    this.hierarchy = new Hierarchy(bindBlockMemory(module, memory), plan, matrix, geometry!, this.system.team)
  }

  /** Call when the values have changed. Returns an equation whose diagonal entry is zero or not finite, or −1. */
  rescale(): number {
    const { block, team } = this.system
    const { matrix, scales } = this.setup
    let [largest, broken] = [0, -1]
    for (let k = 0; k < this.diagonalAt.length; k++) {
      const diagonal = Math.abs(matrix.values[this.diagonalAt[k]])
      if (!(diagonal > 0 && diagonal < Infinity)) broken = block.from + k
      scales[block.from + k] = 1 / Math.sqrt(diagonal)
      largest = Math.max(largest, diagonal)
    }
    this.largestDiagonal = team.max(largest)
    return team.max(broken)
  }

  build(): boolean {
    return this.hierarchy!.build(this.largestDiagonal)
  }

  solve({ method, iterationsPerDigit, tolerance }: KrylovRequest): KrylovReport & { equation: number } {
    const { system, load, response } = this
    const { from } = system.block
    const { rightHandSide, solution, scales } = this.setup
    if (tolerance === undefined) load.set(randomLoad(system))
    else scaleInto(load, rightHandSide.subarray(from, from + load.length), scales, from)
    // Dividing by the peak first keeps the squares from overflowing or vanishing.
    const peak = system.team.max(largestMagnitude(load))
    if (peak === 0) {
      solution.fill(0, from, from + load.length)
      return { status: 'solved', iterations: 0, residual: 0, equation: -1 }
    }
    divide(load, peak)
    const length = system.norm(load)
    divide(load, length)
    const limits = { tolerance: tolerance ?? UNBALANCED_LOAD / length, iterationsPerDigit }
    const report = iterate(system, this.methods[method], load, response, this.residual, limits)
    const own = solution.subarray(from, from + load.length)
    scaleInto(own, response, scales, from)
    divide(own, 1 / (length * peak))
    return { ...report, equation: report.status === 'solved' ? -1 : system.dominantEquation(response) }
  }

  private precondition(load: Float64Array, response: Float64Array): void {
    if (this.hierarchy) this.hierarchy.apply(load, response, this.system.block.from, this.setup.scales)
    else response.set(load)
  }
}

export type KrylovMethods = {
  /** On one thread. Returns the bytes that `write` needs. */
  layOut(tuning: HierarchyTuning): number
  write(input: Omit<Binding, 'plan'>): HierarchyPlan
  bind(binding: Binding): void
  rescale(): number
  build(): boolean
  solve(request: KrylovRequest): KrylovReport & { equation: number }
}

export const krylovTeam = defineTeam(
  'krylov',
  (setup: KrylovSetup, seat): KrylovMethods => {
    const thread = new KrylovThread(setup, seat)
    let layout: HierarchyLayout | undefined
    return {
      layOut({ coarsestPoints, sharedBlocks }) {
        const { matrix, geometry } = setup
        const coarsening = coarsen(matrix, geometry!, coarsestPoints)
        layout = new HierarchyLayout(matrix.pattern, geometry!, coarsening, seat.count, sharedBlocks)
        return layout.plan.bytes
      },
      write({ module, memory }) {
        const { plan } = layout!
        layout!.write(bindBlockMemory(module, memory))
        layout = undefined
        return plan
      },
      bind: (binding) => thread.bind(binding),
      rescale: () => thread.rescale(),
      build: () => thread.build(),
      solve: (request) => thread.solve(request),
    }
  },
  {
    layOut: 'coarsening',
    write: 'coarsening',
    bind: 'coarsening',
    build: 'hierarchy',
    rescale: 'iteration',
    solve: 'iteration',
  },
)
