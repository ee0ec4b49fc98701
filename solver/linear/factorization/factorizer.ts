import { shareOf, type Seat } from '../../parallel/team'
import type { Collective } from '../collective'
import type { Scaling } from '../equilibration'
import type { BoundMemory } from '../kernels/kernels'
import { frontSize, type AssemblyTree } from '../ordering/assembly-tree'
import type { RowBlock } from '../row-block'
import type { Factor } from './factor'
import { FrontAssembler } from './front-assembler'
import { aligned, contributionBytes, FrontLayout, triangleBytes } from './front-layout'
import type { Schedule } from './schedule'

export interface FactorizerContext {
  readonly tree: AssemblyTree
  readonly schedule: Schedule
  readonly block: RowBlock
  readonly scaling: Scaling
  readonly team: Collective
  readonly usesBlas: boolean
}

export interface Pivoting {
  /** The least size of a pivot against the rest of its column. At most 0.5. */
  readonly threshold: number
  /** Factor the symmetric part of unsymmetric values. */
  readonly symmetrize: boolean
}

export type FactorOutcome =
  | { status: 'factored'; negativePivots: number }
  | { status: 'singular'; equation: number }
  /** Delayed pivots outgrew the memory plan. */
  | { status: 'overflow' }

export const ALONE: Seat = { index: 0, count: 1, barrier: () => undefined }

/** As many pivots as the kernels apply in one pass. */
const WINDOW = 192

// A front ends in one of these, or in the number of an equation that has no pivot.
const DONE = -2
const OVERFLOW = -1

/** One thread's part in the multifrontal method (Duff and Reid 1983), with delayed pivots. */
export class Factorizer {
  private readonly layout: FrontLayout
  private readonly assembler: FrontAssembler
  private readonly stackBase: number
  private stackTop = 0
  private stackEnd = 0
  private negativePivots = 0

  constructor(
    private readonly context: FactorizerContext,
    private readonly factor: Factor,
    private readonly workspace: BoundMemory,
  ) {
    const { format, regions, frontCapacity } = factor.plan
    const map = workspace.kernels.placeScratch(regions[context.team.seat.index], frontCapacity) >>> 0
    this.layout = new FrontLayout(format)
    this.assembler = new FrontAssembler(context, factor, workspace, map)
    this.stackBase = aligned(map + 4 * frontCapacity)
  }

  /** Every thread calls this, and all get the same outcome. */
  run(pivoting: Pivoting): FactorOutcome {
    const { team, schedule } = this.context
    const { seat } = team
    const { regions } = this.factor.plan
    if (seat.index === 0) this.factor.clear()
    seat.barrier()
    this.negativePivots = 0
    this.stackTop = this.stackBase
    this.stackEnd = regions[seat.index + 1]
    let ending = this.factorAll(schedule.stages[0][seat.index], ALONE, pivoting)
    // Which thread runs out of room first is a matter of timing, so an overflow outranks whatever the others found.
    if (team.max(Number(ending === OVERFLOW))) return { status: 'overflow' }
    ending = team.max(ending)
    if (ending === DONE) {
      this.stackTop = team.max(this.stackTop)
      this.stackEnd = regions[seat.count]
      ending = this.factorAll(schedule.top, seat, pivoting)
    }
    if (ending === DONE) return { status: 'factored', negativePivots: team.sum(this.negativePivots) }
    return ending === OVERFLOW ? { status: 'overflow' } : { status: 'singular', equation: ending }
  }

  private factorAll(fronts: number[], crew: Seat, pivoting: Pivoting): number {
    let ending = DONE
    for (let k = 0; k < fronts.length && ending === DONE; k++) ending = this.factorFront(fronts[k], crew, pivoting)
    return ending
  }

  private factorFront(front: number, crew: Seat, { threshold, symmetrize }: Pivoting): number {
    const { layout, assembler, factor, workspace } = this
    const { tree } = this.context
    const delayed = assembler.delayedInto(front)
    const size = delayed + frontSize(tree, front)
    layout.place(this.stackTop, size, delayed + tree.pivotCount[front], size)
    if (size > factor.plan.frontCapacity || layout.end > this.stackEnd) return OVERFLOW
    layout.open(workspace.kernels)
    if (crew.index === 0) assembler.listEquations(front, layout)
    const from = layout.cut(0, crew.index, crew.count)
    assembler.assemble(front, layout, from, layout.cut(0, crew.index + 1, crew.count), symmetrize)

    const eliminated = this.eliminate(front, crew, threshold)
    if (eliminated < 0) return ~eliminated
    // A root always offers a pivot, unless its entries have overflowed.
    if (eliminated < layout.summed && tree.parent[front] < 0) return workspace.int32[layout.columns / 4 + eliminated]
    if (crew.index === 0) factor.reserve(front, layout)
    crew.barrier()
    if (factor.table.chunk[front] < 0) return OVERFLOW
    this.storeRecord(front, crew)
    if (crew.index === 0 && !layout.format.lu) this.countNegativePivots(eliminated)
    crew.barrier()
    this.pushContribution(front, crew)
    crew.barrier()
    return DONE
  }

  /**
   * Pivots are sought within a window of columns. The first thread factors each panel, and all apply it to the window;
   * the columns beyond get a whole window's pivots at once. Returns what `factorPanel` last did.
   */
  private eliminate(front: number, crew: Seat, threshold: number): number {
    const { layout } = this
    const { kernels } = this.workspace
    const { eliminated } = this.factor.table
    const { single } = layout.format
    const { usesBlas } = this.context
    for (let first = 0, applied = 0, window = Math.min(WINDOW, layout.summed); ;) {
      crew.barrier()
      if (crew.index === 0) eliminated[front] = kernels.factorPanel(single, first, window, threshold)
      crew.barrier()
      const end = eliminated[front]
      if (end < 0) return end
      const [from, to] = shareOf(crew, window - end)
      kernels.update(single, usesBlas, first, end, end + from, end + to)
      if (end === first || end === window) {
        const beyond = layout.cut(window, crew.index, crew.count)
        kernels.update(single, usesBlas, applied, end, beyond, layout.cut(window, crew.index + 1, crew.count))
        if (window === layout.summed) return end
        applied = end
        window = Math.min(window + WINDOW, layout.summed)
      }
      first = end
    }
  }

  private storeRecord(front: number, crew: Seat): void {
    const { layout } = this
    const record = this.factor.recordOf(front)
    const target = this.factor.chunkOf(front).int32
    this.copyWords(layout.rows, target, record.rows, record.lower - record.rows + record.end - record.upper, crew)
    if (layout.format.lu) this.copyWords(layout.upper, target, record.upper, record.end - record.upper, crew)
  }

  private copyWords(source: number, target: Int32Array, address: number, bytes: number, crew: Seat): void {
    const [from, to] = shareOf(crew, bytes / 4)
    target.set(this.workspace.int32.subarray(source / 4 + from, source / 4 + to), address / 4 + from)
  }

  /** By Sylvester's law, D has as many negative eigenvalues as the matrix. */
  private countNegativePivots(eliminated: number): void {
    const { float64 } = this.workspace
    const diagonal = this.layout.diagonal / 8
    for (let k = 0; k < eliminated; k++) {
      const pivot = float64[diagonal + k]
      const coupling = float64[this.layout.coupling / 8 + k]
      if (pivot < 0) this.negativePivots++
      if (coupling === 0) continue
      const determinant = pivot * float64[diagonal + ++k] - coupling * coupling
      if (pivot < 0 ? determinant > 0 : determinant < 0) this.negativePivots++
    }
  }

  /** Moves the front's Schur complement down the stack, over those of its children. */
  private pushContribution(front: number, crew: Seat): void {
    const { layout } = this
    const { children } = this.context.tree
    const { stageOf } = this.context.schedule
    const { eliminated, contribution } = this.factor.table
    let base = this.stackTop
    for (let c = children.start[front]; c < children.start[front + 1]; c++) {
      // The roots of the subtrees lie on other stacks than the shared fronts.
      const child = children.items[c]
      if (stageOf[front] === 0 || stageOf[child] > 0) base = Math.min(base, contribution[child])
    }
    const order = layout.size - eliminated[front]
    this.stackTop = base + contributionBytes(layout.format, order)
    if (crew.index > 0) return
    contribution[front] = base
    const offset = layout.columnOffset(eliminated[front])
    const bytes = layout.columnOffset(layout.size) - offset
    this.workspace.kernels.move(base, layout.lower + offset, bytes)
    if (!layout.format.lu) return
    this.workspace.kernels.move(base + triangleBytes(layout.format, order, order), layout.upper + offset, bytes)
  }
}
