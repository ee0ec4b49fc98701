import type { PackedLists } from '../sparse-matrix'

/** What multigrid needs to know beside the matrix. Each group of equations is a node, and every array is shared. */
export interface Geometry {
  /** The axis along which each equation's unknown moves its node. */
  readonly axes: Int32Array
  /** Three for each group, as the model is deformed. The caller keeps them up to date. */
  readonly positions: Float64Array
  /**
   * For a group amid the corners of a quadratic cell, the groups of those corners, with −1 for one that is held.
   * For any other group, nothing.
   */
  readonly corners: PackedLists
}
