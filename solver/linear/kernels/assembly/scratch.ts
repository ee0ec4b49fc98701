/** Pivots eliminated between two updates of the columns that may yet be pivots. A 2×2 pivot may add one. */
export const PANEL_WIDTH: i32 = 32
/** The most pivots that one pass over the trailing matrix applies. */
export const DEPTH: i32 = 192
/** Rows packed at a time, so that they stay in the second-level cache. */
export const ROW_BLOCK: i32 = 128
/** The largest product that is asked of a BLAS. */
export const PRODUCT_ROWS: i32 = 384
export const PRODUCT_COLUMNS: i32 = 256

const PACKED_ROW_BYTES: i32 = 8 * DEPTH
const TILE_BYTES: i32 = 128

export let tile: usize = 0
export let multipliers: usize = 0
export let packedRows: usize = 0
export let packedColumns: usize = 0
export let product: usize = 0
export let firstCandidate: usize = 0
export let secondCandidate: usize = 0

/** Lays out this thread's buffers for fronts of up to `capacity` rows, a multiple of 8. Returns their end. */
export function placeScratch(address: usize, capacity: i32): usize {
  const rows = min(capacity, PRODUCT_ROWS)
  tile = address
  multipliers = tile + TILE_BYTES
  packedRows = multipliers + PACKED_ROW_BYTES
  packedColumns = packedRows + usize(rows * PACKED_ROW_BYTES)
  product = packedColumns + usize(capacity * PACKED_ROW_BYTES)
  firstCandidate = product + usize(8 * rows * min(capacity, PRODUCT_COLUMNS))
  secondCandidate = firstCandidate + usize(8 * capacity)
  return secondCandidate + usize(8 * capacity)
}
