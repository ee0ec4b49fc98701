import type { PackedLists } from '../linear/sparse-matrix'
import type { Mesh } from '../mesh/mesh'
import type { FieldName } from '../model/fields'
import { sharedInt32, shareInt32 } from '../parallel/shared-arrays'

/** What a time step adds. Both are linear in the displacements u, which are the first of all unknowns. */
export interface Motion {
  /** The force of inertia and of damping in proportion to mass is `inertia` M (u − `inertiaFrom`). */
  readonly inertia: number
  readonly inertiaFrom: Float64Array
  readonly isLumped: boolean
  /** Damping in proportion to stiffness: solids respond to u + β v, which is u + `lead` (u − `leadFrom`). */
  readonly lead: number
  readonly leadFrom: Float64Array
}

/** A state, and how much of its stiffness counts. */
export interface StressedState {
  readonly values: Float64Array
  readonly instant: Instant
  readonly weight: number
}

/** For buckling: the tangent also gets the initial-stress stiffness of these states, and the load stiffness of those. */
export interface Stressing {
  readonly bodies: readonly StressedState[]
  readonly loads: readonly StressedState[]
}

/** When, and under how much of each condition, the terms are evaluated. */
export interface Instant {
  readonly time: number
  /** Since the last converged state. */
  readonly timeStep: number
  /** For each condition, the factor on its value, and the time that its expressions see. */
  readonly factors: readonly number[]
  readonly clocks: readonly number[]
  /**
   * Whether the loading is taken to go on as in the last increment. The predictor then has the tangent of further plastic
   * flow, which saves iterations. Otherwise it has the elastic one, which is safe when the load turns.
   */
  readonly isOnward?: boolean
  /** Whether the values have come from the last tangent's, by a step of Newton's method. */
  readonly isFollowUp?: boolean
  /** Whether materials respond without yielding or transforming any further. */
  readonly staysElastic?: boolean
  readonly stressing?: Stressing
  /** Without it, there is no inertia. */
  readonly motion?: Motion
}

/** Something that adds to the residual, as plain data: each thread builds its own `Term` from it. */
export interface TermSpec<Data = unknown> {
  /** A key of `TERM_KINDS`. */
  readonly kind: string
  /** The unknowns of each block. */
  readonly blocks: PackedLists
  /** The cell that each block lies in, for messages and results. */
  readonly cells?: Int32Array
  /** How many of a block's last unknowns are its own. The assembly condenses them. */
  readonly internalCount: number
  readonly tangent: 'none' | 'symmetric' | 'unsymmetric'
  /** Whether the residual is linear in the unknowns. */
  readonly linear: boolean
  /** The condition that drives a load, which rests while its factor is zero. */
  readonly drive?: number
  /** Inertia acts only in motion, and the stiffness of a body is what `Motion.lead` damps. */
  readonly role?: 'body' | 'inertia'
  /** The term reads `committed` and writes `trial`, which replaces it when an increment has converged. */
  readonly history?: {
    readonly committed: Float64Array
    readonly trial: Float64Array
    /** Whether it must be committed once at the initial values, before any time has passed. */
    readonly startsFromValues?: boolean
  }
  /** The result fields that it gives, with their widths. */
  readonly outputs?: Partial<Record<FieldName, number>>
  /** What would differ at finite strain. Buckling takes its stiffness of stress and of load from that. */
  readonly atFiniteStrain?: Partial<TermSpec<Data>>
  readonly data: Data
}

export function isActive({ drive, role }: TermSpec, { factors, motion }: Instant): boolean {
  return role === 'inertia' ? motion !== undefined : drive === undefined || factors[drive] !== 0
}

/** One thread's scratch for the block in hand. The outputs are zero when a term gets it. */
export class BlockWork {
  size = 0
  withTangent = false
  instant!: Instant
  /**
   * A body multiplies by this every stress that enters its tangent, and none of its moduli. That is how buckling finds the
   * initial-stress stiffness; the residual is then unused.
   */
  stressScale = 1
  /** A term whose history depends on time raises these to its `MaterialPoint`'s. They are not zeroed between blocks. */
  drift = 0
  driftScale = 0
  readonly values: Float64Array
  /** Internal less external force. */
  readonly residual: Float64Array
  /** Where the summands of a residual cancel within the block, as for an internal unknown: their size. */
  readonly magnitude: Float64Array
  /** `size` × `size`, row by row. */
  readonly tangent: Float64Array

  constructor(capacity: number) {
    this.values = new Float64Array(capacity)
    this.residual = new Float64Array(capacity)
    this.magnitude = new Float64Array(capacity)
    this.tangent = new Float64Array(capacity * capacity)
  }
}

/** What a cell holds at its integration points. */
export interface CellSample {
  /** For each of the term's outputs, its values point by point. */
  readonly fields: Partial<Record<FieldName, Float64Array>>
  /** Of each point, undeformed. */
  readonly volumes: Float64Array
  /** From the points to the cell's nodes, a row per node. */
  readonly extrapolation: Float64Array
  /** Its part in the cell's mean, where several blocks share the cell. */
  readonly share: number
  /** Whether it only adds its fields to those of another term on the same cells. */
  readonly isSupplement?: boolean
}

/** `piece` counts within a cell whose results are subdivided. The sample holds until the call returns. */
export type TakeSample = (cell: number, piece: number, sample: CellSample) => void

export interface Term {
  /** Whether the block adds nothing at present. */
  isIdle?(block: number): boolean
  /** Returns false if the block has turned inside out. */
  evaluate(block: number, work: BlockWork): boolean
  /** For a term with outputs. */
  sample?(block: number, work: BlockWork, take: TakeSample): void
}

export type CreateTerm<Data> = (spec: TermSpec<Data>, mesh: Mesh) => Term

export function packBlocks(count: number, unknownsOf: (block: number) => number[]): PackedLists {
  const start = sharedInt32(count + 1)
  let items = sharedInt32(0)
  for (let block = 0; block < count; block++) {
    const unknowns = unknownsOf(block)
    start[block + 1] = start[block] + unknowns.length
    if (start[block + 1] > items.length) {
      const grown = sharedInt32(start[block] + (count - block) * unknowns.length)
      grown.set(items.subarray(0, start[block]))
      items = grown
    }
    items.set(unknowns, start[block])
  }
  return { start, items: items.length === start[count] ? items : shareInt32(items.subarray(0, start[count])) }
}
