// The front that this thread has open. Globals belong to the instance, and so to one thread; the kernels keep no
// static data, since the memory is shared. `factorization/front-layout.ts` describes the storage.

export let size: i32 = 0
export let rowEquations: usize = 0
export let columnEquations: usize = 0
export let diagonal: usize = 0
export let coupling: usize = 0
export let lower: usize = 0
/** The transposed upper triangle. It is `lower` itself in a symmetric front. */
export let upper: usize = 0

export function openFront(order: i32, rows: usize, columns: usize, d: usize, e: usize, l: usize, u: usize): void {
  size = order
  rowEquations = rows
  columnEquations = columns
  diagonal = d
  coupling = e
  lower = l
  upper = u
}

export function at<T>(vector: usize, index: i32): usize {
  return vector + usize(index) * sizeof<T>()
}

export function read<T>(vector: usize, index: i32): T {
  return load<T>(vector + usize(index) * sizeof<T>())
}

export function write<T>(vector: usize, index: i32, value: T): void {
  store<T>(vector + usize(index) * sizeof<T>(), value)
}

export function lanes<T>(): i32 {
  return 16 / i32(sizeof<T>())
}

/** Where row 0 of a column of a packed triangle would be. Only the rows from `column` on exist. */
export function columnOf<T>(triangle: usize, column: i32): usize {
  return triangle + ((usize(column) * usize(2 * size - column - 1)) >> 1) * sizeof<T>()
}

export function entryAddress<T>(row: i32, column: i32): usize {
  return row >= column ? at<T>(columnOf<T>(lower, column), row) : at<T>(columnOf<T>(upper, row), column)
}

/** The other pivot of a 2×2 block of D, or the pivot itself if it stands alone. */
export function partnerOf(pivot: i32): i32 {
  if (read<f64>(coupling, pivot) !== 0) return pivot + 1
  return pivot > 0 && read<f64>(coupling, pivot - 1) !== 0 ? pivot - 1 : pivot
}

export function couplingBetween(pivot: i32, partner: i32): f64 {
  return pivot === partner ? 0 : read<f64>(coupling, min(pivot, partner))
}
