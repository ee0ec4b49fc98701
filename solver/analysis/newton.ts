import type { SolverSettings } from '../model/schema/steps'
import type { Fault, PassReport } from './assembly/assembler'
import { ConvergenceTest, TIGHTEST_SOLVE, type Peaks } from './convergence'
import { Damping } from './damping'
import { AnalysisFailure, diagnose } from './diagnosis'
import { moveAlong } from './line-search'
import type { System, Target } from './system'

export type Setback =
  | { cause: 'faults'; faults: Fault[] }
  | { cause: 'singular'; unknown: number }
  | { cause: 'no-convergence'; residual: Float64Array }
  | { cause: 'leap'; contact: string }

export interface Attempt {
  iterations: number
  /** Without one, the system is in equilibrium. With one, its values are of no use. */
  setback?: Setback
  /** Of the converged state; see `PassReport`. */
  drift?: number
  driftScale?: number
}

/** Leaves the next correction in the system's `change`, and returns the target that it aims at. */
export type Corrector = (
  target: Target,
  toleranceOf: (linearized: PassReport) => number,
  /** Of the present values, if the last tangent will do. */
  evaluated?: PassReport,
) => Promise<Target | Setback>

export interface NewtonOptions extends SolverSettings {
  peaks: Peaks
  /** Give up early, because a smaller increment can be tried. */
  impatient: boolean
  /** Go on for as long as a snap may take, because smaller increments have not helped. */
  persistent?: boolean
  /** The values are already a guess at the target's. */
  isGuessed?: boolean
  /** By default Newton's, for a target that stays as it is. */
  corrector?: Corrector
  onIteration(iteration: number, residual: number): void | Promise<void>
}

/** Stalls after which an impatient attempt stops. */
const PATIENCE = 4

/** Solves the linearized system for a load. */
export async function solveFor(
  system: System,
  target: Target,
  load: Float64Array,
  tolerance: number,
): Promise<Float64Array | Setback> {
  const solution = new Float64Array(load.length)
  const outcome = await system.solve(load, solution, { tolerance, symmetric: system.isSymmetric(target) })
  return outcome.status === 'solved'
    ? solution
    : { cause: 'singular', unknown: system.linear.equations.unknownOf[outcome.equation] }
}

/** With the matrix as it stands, and accurately enough for eigenvalues. */
export async function solveFully(system: System, load: Float64Array, symmetric = true): Promise<Float64Array> {
  const solution = new Float64Array(load.length)
  const outcome = await system.solve(load, solution, { symmetric, tolerance: 1e-10 })
  if (outcome.status === 'solved') return solution
  throw new AnalysisFailure(
    diagnose(system, { cause: 'singular', unknown: system.linear.equations.unknownOf[outcome.equation] }),
  )
}

function newtonCorrector(system: System, { coupling }: SolverSettings, damping: Damping): Corrector {
  return async (target, toleranceOf, evaluated) => {
    if (evaluated) system.keepTangent()
    const report = evaluated ?? (await system.linearize(target))
    if (report.faults.length) return { cause: 'faults', faults: report.faults }
    if (coupling === 'block-diagonal') system.uncouple()
    damping.applyTo(system)
    const solution = await solveFor(system, target, system.linear.rightHandSide, toleranceOf(report))
    if ('cause' in solution) return solution
    await system.expand(solution, true)
    return target
  }
}

/**
 * Newton's method from the present values. Prescribed motion enters through the tangent, not by moving the supported
 * nodes alone, so the first iteration is a tangent predictor.
 */
export async function findEquilibrium(system: System, target: Target, options: NewtonOptions): Promise<Attempt> {
  const test = new ConvergenceTest(system, options.peaks, options.tolerance)
  const damping = new Damping()
  const correct = options.corrector ?? newtonCorrector(system, options, damping)
  const { contacts } = system
  // Finding what touches and what yields takes iterations of its own.
  const allowance = !system.isRough ? 1 : options.persistent ? 8 : 2
  const isLinear = contacts.active.length === 0 && system.activeTerms(target.instant).every(({ linear }) => linear)
  const searches = options.lineSearch && !isLinear && !options.corrector
  // A guess that does not lead straight to a smooth model's equilibrium is not worth much waiting.
  const patience = options.isGuessed && !system.isRough && !options.corrector ? PATIENCE / 2 : allowance * PATIENCE
  const diffuses = system.plan.groups.some(({ material }) => material.law.medium)
  // Over an endless step the flows dwarf the forces, which a loose solve would leave unbalanced.
  const isSteadyFlow = diffuses && target.stage.step.type === 'equilibrium'
  // Diffusion has no energy to descend.
  const descent = system.isRough && !diffuses ? 'tight' : 'loose'
  let meetsConstraints = options.isGuessed === true && system.meets(target)
  let evaluated: PassReport | undefined
  for (let iterations = 1; ; iterations++) {
    const aim = await correct(
      { ...target, instant: { ...target.instant, isFollowUp: iterations > 1 } },
      (report) =>
        Math.min(test.solveTolerance(report, options.isGuessed), isLinear || isSteadyFlow ? TIGHTEST_SOLVE : 1),
      evaluated,
    )
    if ('cause' in aim) return { iterations, setback: aim }
    target = { ...aim, instant: { ...aim.instant, isFollowUp: false } }
    // Until the supports are in place, the residual says nothing of how good a step is.
    const search = !searches ? 'none' : meetsConstraints ? descent : options.impatient ? 'none' : 'valid'
    const share = contacts.allowedShare(system.change)
    const { length, report, obstacles } = await moveAlong(system, target, search, share)
    if (report.faults.length) return { iterations, setback: { cause: 'faults', faults: report.faults } }
    meetsConstraints ||= length === 1

    if (contacts.active.length) contacts.update(system.values, system.forces, test.imbalance(report))
    if (share < 1) test.stalls = 0
    const hasConverged = test.judge(report, length === 1, damping.isOn)
    evaluated = !evaluated && system.canKeepTangent && test.isWithinReach ? report : undefined
    if (search === 'tight') damping.adapt(length)
    await options.onIteration(iterations, test.residual)
    if (hasConverged) {
      test.remember()
      return { iterations, drift: report.drift, driftScale: report.driftScale }
    }
    if (iterations >= allowance * options.maxIterations || (options.impatient && test.stalls >= patience)) {
      if (obstacles.length) return { iterations, setback: { cause: 'faults', faults: obstacles } }
      return { iterations, setback: { cause: 'no-convergence', residual: system.residual() } }
    }
  }
}
