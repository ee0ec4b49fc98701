import type { Vector } from '../math/vector'
import type { FieldName } from '../model/fields'

export type FieldArrays = Partial<Record<FieldName, Float64Array>>

export interface Mode {
  /** From 1. */
  number: number
  /** Of a vibration, in cycles per unit time; negative for a mode that is unstable. */
  frequency?: number
  /** On the loads of a buckling step; negative if they must be reversed. */
  bucklingFactor?: number
}

export interface ContactTotals {
  /** The sum of the normal forces, whatever their directions. */
  normal: number
  force: Vector
  area: number
  penetration: number
}

/** The results at one time. */
export interface Frame {
  readonly step: string
  readonly time: number
  readonly loadFactor: number
  /** If there is one, the fields are the changes that go with a mode shape whose largest displacement is 1. */
  readonly mode?: Mode
  /** At the points of the result mesh. */
  readonly points: FieldArrays
  /** Means over each cell's undeformed volume. */
  readonly cells: FieldArrays
  readonly cellVolumes: Float64Array
  /** All the unknowns. They move on with the run. */
  readonly unknowns: Float64Array
  /** The force of the supports on each of them. */
  readonly reactions: Float64Array
  /** Of the active contacts, by name. */
  readonly contacts: ReadonlyMap<string, ContactTotals>
  /** Of the model's cells. */
  readonly kineticEnergies?: Float64Array
  /** What Rayleigh damping has taken so far. */
  readonly dampingWork: number
}
