/** Pivots eliminated between two updates of the trailing matrix. A 2×2 pivot may add one. */
export const PANEL_WIDTH: i32 = 48
/** Rows packed at a time, so that they stay in the second-level cache. */
export const ROW_BLOCK: i32 = 256

const PANEL_ROW_BYTES: i32 = 8 * (PANEL_WIDTH + 4)
const TILE_BYTES: i32 = 128

export let tile: usize = 0
export let multipliers: usize = 0
export let packedRows: usize = 0
export let packedColumns: usize = 0
export let firstCandidate: usize = 0
export let secondCandidate: usize = 0

/** Lays out this thread's buffers for fronts of up to `capacity` rows, a multiple of 8. Returns their end. */
export function placeScratch(address: usize, capacity: i32): usize {
  tile = address
  multipliers = tile + TILE_BYTES
  packedRows = multipliers + PANEL_ROW_BYTES
  packedColumns = packedRows + usize(min(capacity, ROW_BLOCK) * PANEL_ROW_BYTES)
  firstCandidate = packedColumns + usize(capacity * PANEL_ROW_BYTES)
  secondCandidate = firstCandidate + usize(8 * capacity)
  return secondCandidate + usize(8 * capacity)
}
