import type { SolverName } from '../linear/solver-names'
import type { Quantity } from '../math/quantities'
import type { Problem } from '../problems'
import type { Mode } from '../results/frame'

export interface ProbeHeading {
  name: string
  quantity: Quantity
}

/** A place on the path: the step's name and the total time. */
export interface Moment {
  step: string
  time: number
}

/** The last converged increment before the path turns unstable. */
export interface Instability extends Moment {
  /** At a `limit` the load has a maximum; `pull-in` is that of a voltage. At a `bifurcation` another path crosses. */
  kind: 'limit' | 'pull-in' | 'bifurcation'
  loadFactor: number
  voltage?: number
  frame: number
  probes: Record<string, number>
}

/** The end of a run with hierarchical elements of one order. */
export interface OrderRow {
  order: number
  unknowns: number
  energy: number
  /** Relative, in the energy norm; an estimate. */
  error?: number
  probes: Record<string, number>
}

/** What a run has found out, beside its frames. */
export interface Findings {
  /** Of the last modal step, ascending, in cycles per unit time. */
  frequencies?: number[]
  /** Of the last buckling step, by rising magnitude. A negative one is for the reversed loads. */
  bucklingFactors?: number[]
  instabilities?: Instability[]
  /** Of an order study, ascending. */
  orders?: OrderRow[]
  /** The first maximum of the voltage. */
  pullInVoltage?: number
  /** The largest that any contact had in any increment. */
  penetration?: number
  /** With hourglass control or membranes: the largest that they stored, and the largest strain and dissipated energy. */
  artificialEnergy?: number
  internalEnergy?: number
  /** The largest difference of potential in the last increment. */
  voltage?: number
}

/** What a run tells of itself as it goes. Plain data, so that it passes between threads. */
export type RunEvent =
  | { type: 'started'; unknowns: number; probes: ProbeHeading[] }
  | (Moment & {
      type: 'iteration'
      increment: number
      iteration: number
      /** Relative to the forces in the model; of the field that is furthest from equilibrium. */
      residual: number
    })
  /** The equation solver from here on, and why multigrid was given up if it was. */
  | { type: 'solver'; solver: SolverName; fallback?: string }
  /** The model is now solved again at this lower order. */
  | { type: 'order'; order: number }
  | (Moment & { type: 'cutback'; reason: string })
  | (Moment & {
      type: 'increment'
      increment: number
      iterations: number
      /** The part of the whole run that is done, from 0 to 1. */
      progress: number
      probes: Record<string, number>
    })
  /** The frame is on disk and can be read. */
  | { type: 'frame'; index: number }
  | { type: 'warning'; problem: Problem }
  | { type: 'instability'; instability: Instability }
  | { type: 'mode'; step: string; mode: Mode }

/** Why a run stopped early, in an engineer's words. */
export interface Failure extends Moment {
  cause: string
  remedy: string
  /** The user's ids of inverted elements, and of the nodes with the largest residuals. */
  elements?: number[]
  nodes?: number[]
}

/** The content of `summary.json`. */
export interface Summary extends Findings {
  status: 'converged' | 'failed' | 'cancelled'
  unknowns: number
  increments: number
  iterations: number
  seconds: number
  /** The part of the seconds that the threads spent on each kind of work. */
  phases?: Record<string, number>
  /** The last equation solver, why multigrid was given up if it was, and the iterations of all iterative solves. */
  solver?: { name: SolverName; fallback?: string; iterations: number }
  warnings: string[]
  /** The last value of each probe. */
  probes: Record<string, number>
  failure?: Failure
}
