import type { Pool } from '../parallel/team'
import { createLinearSolver, InsufficientMemory } from './create-linear-solver'
import { availableMemory } from './factorization/factor-memory'
import { affordableRate, forecastBytes, forecastFactor } from './forecast'
import {
  IterativeSolver,
  type IterativeOutcome,
  type IterativeRecipe,
  type IterativeTuning,
} from './krylov/iterative-solver'
import type { LinearSolver, SolveOptions, SolveOutcome } from './linear-solver'
import type { Geometry } from './multigrid/geometry'
import { SOLVER_TITLES, SolverFailure, type SolverName, type SolverSetting } from './solver-names'
import type { SparseMatrix, SparsePattern } from './sparse-matrix'

export interface ChoiceTuning extends IterativeTuning {
  /** Under this many equations the automatic choice is the direct solver, and memory is not forecast. */
  readonly smallSystem: number
  /** The iterations per digit that multigrid takes on a compressible solid. */
  readonly usualRate: number
}

export interface Problem {
  readonly matrix: SparseMatrix
  /** The geometry as the model is now deformed, or nothing if it has other unknowns than displacements. */
  locate(): Geometry | undefined
}

const DEFAULT_TUNING: ChoiceTuning = {
  smallSystem: 12_000,
  usualRate: 5,
  coarsestPoints: 150,
  sharedBlocks: 50_000,
  availableBytes: availableMemory,
}

/** Iterations per digit for a solver that nothing could replace: with multigrid, and with the diagonal. */
const PATIENT_RATE = 300
const diagonalRate = (equations: number): number => 200 + 20 * Math.sqrt(equations)

const METHODS: Record<Exclude<SolverName, 'direct'>, IterativeRecipe['methods']> = {
  multigrid: ['cg', 'gmres'],
  'jacobi-cg': ['cg', 'cg'],
  bicgstab: ['bicgstab', 'bicgstab'],
  gmres: ['gmres', 'gmres'],
}

function describeTrouble({ status, iterations }: IterativeOutcome): string {
  if (status === 'stalled') return `stalled after ${iterations} iterations`
  return status === 'singular' ? 'found a motion without stiffness' : 'met a stiffness that is not positive definite'
}

/** Chooses the solver for the matrices of a run, and replaces multigrid by the direct solver where it fails. */
export class SolverChoice {
  /** Called before a solver's first solve. */
  onChange?: (solver: SolverName, fallback?: string) => void
  private name: SolverName = 'direct'
  /** Why multigrid was given up, which is for good. */
  private fallback?: string
  private iterations = 0
  private readonly tuning: ChoiceTuning
  private iterationsPerDigit = PATIENT_RATE
  private announced?: SolverName
  private direct?: LinearSolver
  private iterative?: IterativeSolver
  private checkDirectMemory: (trouble?: string) => void = () => undefined

  constructor(
    private readonly setting: SolverSetting,
    private readonly pool: Pool,
    changes: Partial<ChoiceTuning> = {},
  ) {
    this.tuning = { ...DEFAULT_TUNING, ...changes }
  }

  get summary(): { name: SolverName; fallback?: string; iterations: number } {
    const { name, fallback, iterations } = this
    return { name, ...(fallback && { fallback }), iterations }
  }

  /** Call before the values of a matrix are allocated. Throws if they and the solver will not fit. */
  choose(pattern: SparsePattern, hasOnlyDisplacements: boolean): void {
    const { setting, tuning } = this
    if (setting === 'multigrid' && !hasOnlyDisplacements)
      throw new SolverFailure('multigrid needs a 3D model whose only unknowns are the displacements of its nodes')
    this.name = setting === 'automatic' || pattern.size === 0 ? 'direct' : setting
    const isDiagonal = setting === 'jacobi-cg' || !hasOnlyDisplacements
    this.iterationsPerDigit = isDiagonal ? diagonalRate(pattern.size) : PATIENT_RATE
    if (pattern.size < tuning.smallSystem) return

    const factor = forecastFactor(pattern)
    const bytes = forecastBytes(pattern, factor)
    const available = tuning.availableBytes()
    const mayIterate = hasOnlyDisplacements && !this.fallback
    if (setting === 'automatic' && mayIterate) {
      const rate = bytes.direct > available ? PATIENT_RATE : affordableRate(pattern, factor)
      if (rate >= tuning.usualRate) this.name = 'multigrid'
      // By then the hierarchy is paid for.
      this.iterationsPerDigit = Math.min(1.5 * rate, PATIENT_RATE)
    }
    const needed = bytes[this.name === 'direct' ? 'direct' : isDiagonal ? 'diagonal' : 'multigrid']
    if (needed > available) {
      const alternatives = [
        mayIterate && bytes.multigrid <= available ? 'the multigrid solver' : '',
        hasOnlyDisplacements && bytes.diagonal <= available ? 'conjugate gradients, which are slower' : '',
      ]
      throw new InsufficientMemory(
        needed,
        available,
        `memory with ${SOLVER_TITLES[this.name]}`,
        alternatives.find(Boolean),
      )
    }
    this.checkDirectMemory = (trouble) => {
      if (bytes.direct > available)
        throw new InsufficientMemory(bytes.direct, available, `memory with the direct solver (${trouble})`)
    }
  }

  async solve(
    problem: Problem,
    rightHandSide: Float64Array,
    solution: Float64Array,
    options: SolveOptions,
  ): Promise<SolveOutcome> {
    const overflowed = rightHandSide.findIndex((entry) => !Number.isFinite(entry))
    if (overflowed >= 0) return { status: 'singular', equation: overflowed }
    if (this.name !== 'direct' && options.refactor) {
      this.checkDirectMemory('only it can count eigenvalues')
      if (this.setting === 'automatic') this.fallBack('only a factorization can count eigenvalues')
    } else if (this.name !== 'direct') {
      this.announce()
      const outcome = await this.iterate(this.name, problem, rightHandSide, solution, options)
      if (outcome) return outcome
    }
    this.announce()
    this.direct ??= await createLinearSolver(problem.matrix, this.pool)
    return this.direct.solve(rightHandSide, solution, options)
  }

  /** Call when the matrix is replaced. */
  release(): void {
    this.direct?.release()
    this.iterative?.release()
    this.direct = this.iterative = undefined
  }

  /** Gives nothing if the direct solver is to take over. */
  private async iterate(
    name: keyof typeof METHODS,
    { matrix, locate }: Problem,
    rightHandSide: Float64Array,
    solution: Float64Array,
    options: SolveOptions,
  ): Promise<SolveOutcome | undefined> {
    const recipe = {
      geometry: name === 'jacobi-cg' ? undefined : locate(),
      methods: METHODS[name],
      iterationsPerDigit: this.iterationsPerDigit,
    }
    this.iterative ??= await IterativeSolver.start(matrix, this.pool, recipe, this.tuning)
    const outcome = await this.iterative.solve(rightHandSide, solution, options)
    this.iterations += outcome.iterations
    if (outcome.status === 'solved') return { status: 'solved', factored: false }
    if (outcome.status === 'singular' && !options.mayBeCritical)
      return { status: 'singular', equation: outcome.equation }
    const trouble = `${SOLVER_TITLES[name]} ${describeTrouble(outcome)}`
    if (this.setting !== 'automatic') throw new SolverFailure(trouble)
    this.checkDirectMemory(trouble)
    this.fallBack(trouble)
    return undefined
  }

  private announce(): void {
    if (this.announced !== this.name) this.onChange?.(this.name, this.fallback)
    this.announced = this.name
  }

  private fallBack(reason: string): void {
    this.release()
    this.name = 'direct'
    this.fallback = reason
  }
}
