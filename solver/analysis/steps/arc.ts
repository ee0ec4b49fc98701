// Riks (1979): the load factor λ is one more unknown, and each increment ends on a plane square to the path's tangent.
import { inner } from '../../math/dense'
import type { PassReport } from '../assembly/assembler'
import { addExpanded } from '../assembly/equations'
import { solveFor, type Corrector, type Setback } from '../newton'
import type { Run } from '../run'
import type { Target } from '../system'

/** A change of the load factor and of the values. */
export interface Stride {
  load: number
  values: Float64Array
}

/** The lengths that count as 1: of the displacements, as a vector, and of the load factor. */
export interface Scales {
  motion: number
  load: number
}

/** What more load does to a linearized system. */
interface LoadResponse {
  report: PassReport
  solution: Float64Array
  lift: Float64Array
}

/** Tight, because the load of a nearly incompressible solid may lie almost wholly in its stiff modes. */
const TANGENT_TOLERANCE = 1e-10

export class Arc {
  private readonly count: number

  constructor(
    private readonly run: Run,
    readonly scales: Scales,
  ) {
    this.count = run.system.plan.unknowns.displacementCount
  }

  motionOf(values: Float64Array): number {
    return Math.sqrt(inner(values.subarray(0, this.count), values))
  }

  dot(a: Stride, b: Stride): number {
    const { motion, load } = this.scales
    return inner(a.values.subarray(0, this.count), b.values) / motion ** 2 + (a.load * b.load) / load ** 2
  }

  length(stride: Stride): number {
    return Math.sqrt(this.dot(stride, stride))
  }

  targetAt(fraction: number, loadFactor: number): Target {
    const { path } = this.run
    return path.targetAt(path.stageAt(fraction, loadFactor))
  }

  /** The change of the values per load factor. `onLinearized` may work with the matrix first. */
  async heading(target: Target, onLinearized: () => Promise<void>): Promise<Float64Array | Setback> {
    const response = await this.loadResponse(target, onLinearized)
    if ('cause' in response) return response
    const { system } = this.run
    system.change.set(response.lift)
    await system.expand(response.solution, false)
    return system.change.slice()
  }

  /** Corrects towards the plane that lies `length` along the unit `tangent` from the start. */
  corrector(start: Stride, tangent: Stride, length: number, onTarget: (target: Target) => void): Corrector {
    const { system } = this.run
    const along = (load: number, solution: Float64Array, lift: Float64Array): number => {
      system.change.set(lift)
      addExpanded(system.linear.equations, solution, system.change)
      return this.dot(tangent, { load, values: system.change })
    }
    return async (target, toleranceOf) => {
      const { fraction, loadFactor } = target.stage
      const response = await this.loadResponse(target)
      if ('cause' in response) return response
      const lift = system.change.slice()
      const solution = await solveFor(system, target, system.linear.rightHandSide, toleranceOf(response.report))
      if ('cause' in solution) return solution
      const covered = this.dot(tangent, {
        load: loadFactor - start.load,
        values: system.values.map((value, k) => value - start.values[k]),
      })
      const more = (length - covered - along(0, solution, lift)) / along(1, response.solution, response.lift)
      system.change.set(lift.map((entry, k) => entry + more * response.lift[k]))
      await system.expand(
        solution.map((entry, k) => entry + more * response.solution[k]),
        true,
      )
      const next = this.targetAt(fraction, loadFactor + more)
      onTarget(next)
      return next
    }
  }

  /** Leaves the system linearized at the target. Loads and supports are linear in λ, so a difference gives their rate. */
  private async loadResponse(target: Target, onLinearized?: () => Promise<void>): Promise<LoadResponse | Setback> {
    const { system } = this.run
    const { rightHandSide } = system.linear
    const gap = 1e-5 * this.scales.load
    await system.linearize(this.targetAt(target.stage.fraction, target.stage.loadFactor + gap))
    const [load, lift] = [rightHandSide.slice(), system.change.slice()]
    const report = await system.linearize(target)
    if (report.faults.length) return { cause: 'faults', faults: report.faults }
    await onLinearized?.()
    const solution = await solveFor(
      system,
      target,
      load.map((entry, k) => (entry - rightHandSide[k]) / gap),
      TANGENT_TOLERANCE,
    )
    return 'cause' in solution
      ? solution
      : { report, solution, lift: lift.map((entry, k) => (entry - system.change[k]) / gap) }
  }
}
