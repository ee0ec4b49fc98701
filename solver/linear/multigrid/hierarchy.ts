import { shareOf } from '../../parallel/team'
import type { Collective } from '../collective'
import type { SparseMatrix } from '../sparse-matrix'
import type { BlockMemory } from './kernels/block-kernels'
import { CoarsestSolver } from './coarsest-solver'
import { copyMatrix, writeCornerInterpolation, writeRigidMotions } from './finest-level'
import type { Geometry } from './geometry'
import type { HierarchyPlan } from './hierarchy-plan'
import { Smoother } from './smoother'
import { writeTentative } from './tentative'

/** Over the largest eigenvalue of D⁻¹ A, the Jacobi weight that smooths an interpolation best. */
const DAMPING = 4 / 3

/**
 * One thread's share of smoothed-aggregation multigrid (Vaněk, Mandel and Brezina 1996), in single precision. All
 * threads must make the same calls.
 */
export class Hierarchy {
  private readonly smoothers: Smoother[]
  private readonly coarsest?: CoarsestSolver
  /** The levels hold the matrix times this, which keeps any units within the range of single precision. */
  private factor = 1

  constructor(
    private readonly memory: BlockMemory,
    private readonly plan: HierarchyPlan,
    private readonly matrix: SparseMatrix,
    private readonly geometry: Geometry,
    private readonly team: Collective,
  ) {
    const { levels } = plan
    const { seat } = team
    this.smoothers = levels.map((level) => new Smoother(memory, level, seat))
    if (seat.index === 0) this.coarsest = new CoarsestSolver(memory, levels.at(-1)!)
    const [{ transfer, points, vectors }] = levels
    const [from, to] = shareOf(seat, points)
    memory.float32.fill(0, vectors.load / 4 + 4 * from, vectors.load / 4 + 4 * to)
    if (transfer && !transfer.aggregation) writeCornerInterpolation(memory, plan, matrix.pattern, geometry, [from, to])
  }

  /** Makes all levels from the present values and positions. Fails if a node's own stiffness is not positive. */
  build(largestDiagonal: number): boolean {
    const { memory, plan, matrix, team } = this
    const { levels, cornerGroups } = plan
    const { seat } = team
    this.factor = 1 / largestDiagonal
    copyMatrix(memory, plan, matrix, this.factor, shareOf(seat, levels[0].points))
    const { modes } = levels[cornerGroups.length < levels[0].points ? 1 : 0]
    writeRigidMotions(modes, matrix.pattern, this.geometry, cornerGroups, shareOf(seat, cornerGroups.length))
    seat.barrier()
    for (let depth = 0; depth + 1 < levels.length; depth++) {
      if (levels[depth].transfer!.aggregation) this.smoothInterpolation(depth)
      if (team.max(this.smoothers[depth].invertDiagonal(true) ? 0 : 1) > 0) return false
      this.project(depth)
    }
    this.coarsest?.factor()
    return true
  }

  /** One cycle on the rows that begin at `from`, for the matrix whose rows and columns are multiplied by `scales`. */
  apply(load: Float64Array, response: Float64Array, from: number, scales: Float64Array): void {
    const { vectors } = this.plan.levels[0]
    this.take(load, vectors.load / 4, from, scales)
    this.team.seat.barrier()
    this.visit(0, true)
    this.give(response, vectors.solution / 4, from, scales)
  }

  private take(load: Float64Array, at: number, from: number, scales: Float64Array): void {
    const [{ float32 }, { places }, root] = [this.memory, this.plan, Math.sqrt(this.factor)]
    for (let k = 0; k < load.length; k++) float32[at + places[from + k]] = (root * load[k]) / scales[from + k]
  }

  private give(response: Float64Array, at: number, from: number, scales: Float64Array): void {
    const [{ float32 }, { places }, root] = [this.memory, this.plan, Math.sqrt(this.factor)]
    for (let k = 0; k < response.length; k++) response[k] = (root * float32[at + places[from + k]]) / scales[from + k]
  }

  private smoothInterpolation(depth: number): void {
    const { memory, plan, team } = this
    const smoother = this.smoothers[depth]
    const { matrix, inverses, transfer } = smoother.level
    const { tentative, widestRow } = transfer!.aggregation!
    const coarse = plan.levels[depth + 1]
    writeTentative(memory, smoother.level, coarse.modes, shareOf(team.seat, coarse.points / 2))
    smoother.invertDiagonal(false)
    const weight = DAMPING / smoother.largestEigenvalue(team)
    const [set] = plan.sets[team.seat.index]
    memory.kernels.smoothInterpolation(
      matrix.head,
      inverses,
      tentative.head,
      transfer!.interpolation.head,
      ...smoother.rows,
      weight,
      widestRow,
      set,
      plan.capacity,
    )
  }

  /** Makes the matrix of the next coarser level. */
  private project(depth: number): void {
    const { levels, sets, capacity } = this.plan
    const { kernels } = this.memory
    const { seat } = this.team
    const { matrix, transfer } = levels[depth]
    const { interpolation, restriction } = transfer!
    const coarse = levels[depth + 1]
    const rows = shareOf(seat, coarse.points)
    kernels.transpose(interpolation.head, restriction.head, ...rows)
    kernels.galerkinProduct(
      restriction.head,
      matrix.head,
      interpolation.head,
      coarse.matrix.head,
      ...rows,
      ...sets[seat.index],
      capacity,
    )
    seat.barrier()
  }

  /** Turns a level's load into its solution. With `isJoint` all threads call, and all can read the solution after. */
  private visit(depth: number, isJoint: boolean): void {
    const { isShared, transfer, cycles } = this.plan.levels[depth]
    const { seat } = this.team
    if (!transfer) this.coarsest?.solve()
    else if (isShared || seat.index === 0) for (let cycle = 0; cycle < cycles; cycle++) this.cycle(depth, cycle === 0)
    if (isJoint && !isShared) seat.barrier()
  }

  private cycle(depth: number, isFirst: boolean): void {
    const { kernels } = this.memory
    const { seat } = this.team
    const smoother = this.smoothers[depth]
    const { isShared, transfer } = smoother.level
    const { guess, residual, solution } = smoother.level.vectors
    const coarse = this.plan.levels[depth + 1]
    const wait = (): void => void (isShared && seat.barrier())
    smoother.sweep(guess, isFirst ? undefined : solution)
    wait()
    smoother.findResidual(guess)
    wait()
    const [from, to] = isShared ? shareOf(seat, coarse.points) : [0, coarse.points]
    kernels.multiply(transfer!.restriction.head, from, to, residual, 0, coarse.vectors.load)
    wait()
    this.visit(depth + 1, isShared)
    kernels.multiply(transfer!.interpolation.head, ...smoother.rows, coarse.vectors.solution, guess, guess)
    wait()
    smoother.sweep(solution, guess)
    wait()
  }
}
