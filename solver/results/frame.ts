import type { FieldName } from '../model/fields'

export type FieldArrays = Partial<Record<FieldName, Float64Array>>

/** The results at one time. */
export interface Frame {
  readonly step: string
  readonly time: number
  /** At the points of the result mesh. */
  readonly points: FieldArrays
  /** Means over each cell's undeformed volume. */
  readonly cells: FieldArrays
  readonly cellVolumes: Float64Array
}
