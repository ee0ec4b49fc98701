import type { Kernels } from '../kernels/kernels'
import { trapezoidEntries } from '../ordering/assembly-tree'

export interface FactorFormat {
  readonly single: boolean
  /** L D Uᵀ instead of L D Lᵀ. */
  readonly lu: boolean
}

export function aligned(bytes: number): number {
  return 16 * Math.ceil(bytes / 16)
}

export function entryBytes({ single }: FactorFormat): number {
  return single ? 4 : 8
}

/** The room for the first `columns` columns of one packed triangle. */
export function triangleBytes(format: FactorFormat, size: number, columns: number): number {
  return aligned(entryBytes(format) * trapezoidEntries(size, columns))
}

/** The room for what a front hands to its parent: one packed triangle, or two for LU. */
export function contributionBytes(format: FactorFormat, order: number): number {
  return (format.lu ? 2 : 1) * triangleBytes(format, order, order)
}

/**
 * The byte addresses of a front's parts: the equations of its rows and columns, the diagonal and subdiagonal of D, and
 * the lower and transposed upper triangles, packed by columns. A symmetric front has one list and one triangle.
 * Packing makes the factor the head of a triangle and the contribution block its tail, so each moves in one piece.
 */
export class FrontLayout {
  size = 0
  /** The number of fully summed rows, which come first. */
  summed = 0
  rows = 0
  columns = 0
  diagonal = 0
  coupling = 0
  lower = 0
  upper = 0
  end = 0

  constructor(readonly format: FactorFormat) {}

  /** `stored` counts the columns kept: all in a working front, the eliminated ones in the factor. */
  place(address: number, size: number, summed: number, stored: number): this {
    const triangle = triangleBytes(this.format, size, stored)
    this.size = size
    this.summed = summed
    this.rows = address
    this.columns = this.rows + (this.format.lu ? aligned(4 * size) : 0)
    this.diagonal = this.columns + aligned(4 * size)
    this.coupling = this.diagonal + 8 * summed
    this.lower = this.coupling + 8 * summed
    this.upper = this.lower + (this.format.lu ? triangle : 0)
    this.end = this.upper + triangle
    return this
  }

  /** Bytes from the start of a triangle to a column's diagonal entry. */
  columnOffset(column: number): number {
    return entryBytes(this.format) * trapezoidEntries(this.size, column)
  }

  /** Where part `part` of `parts` begins, if the columns from `first` on are cut into parts of equal area. */
  cut(first: number, part: number, parts: number): number {
    return this.size - Math.round((this.size - first) * Math.sqrt(1 - part / parts))
  }

  open(kernels: Kernels): void {
    kernels.openFront(this.size, this.rows, this.columns, this.diagonal, this.coupling, this.lower, this.upper)
  }
}
