// Products of block matrices whose patterns are known, row by row (Gustavson 1978).
import {
  blockAt,
  blocksOf,
  blockTimes,
  columnsOf,
  combine,
  integerAt,
  setInteger,
  startsOf,
  storeBlock,
} from './blocks'

// A row under way is a sparse set (Briggs and Torczon 1993), which needs no clearing. For up to `capacity` columns it
// has the slot of each column, the column of each slot, and the sum in each slot as three padded columns.
function listOf(set: usize, capacity: i32): usize {
  return set + (usize(capacity) << 2)
}

function sumAt(set: usize, capacity: i32, slot: i32): usize {
  return set + (usize(capacity) << 3) + usize(slot) * 48
}

function openSlot(set: usize, capacity: i32, slot: i32, column: i32): void {
  setInteger(set, column, slot)
  setInteger(listOf(set, capacity), slot, column)
  const sum = sumAt(set, capacity, slot)
  v128.store(sum, f32x4.splat(0), 0)
  v128.store(sum, f32x4.splat(0), 16)
  v128.store(sum, f32x4.splat(0), 32)
}

/** Gives the set the columns of a row, in their order. Returns their number. */
function openRow(set: usize, capacity: i32, matrix: usize, row: i32): i32 {
  const first = integerAt(startsOf(matrix), row)
  const count = integerAt(startsOf(matrix), row + 1) - first
  for (let slot = 0; slot < count; slot++) openSlot(set, capacity, slot, integerAt(columnsOf(matrix), first + slot))
  return count
}

/** Adds the block with the columns `a`, `b` and `c` times a row of a matrix. Returns the new number of slots. */
function addRow(set: usize, capacity: i32, count: i32, a: v128, b: v128, c: v128, matrix: usize, row: i32): i32 {
  const columns = columnsOf(matrix)
  const blocks = blocksOf(matrix)
  const list = listOf(set, capacity)
  const end = integerAt(startsOf(matrix), row + 1)
  for (let k = integerAt(startsOf(matrix), row); k < end; k++) {
    const column = integerAt(columns, k)
    let slot = integerAt(set, column)
    if (u32(slot) >= u32(count) || integerAt(list, slot) !== column) {
      slot = count++
      inline.always(openSlot(set, capacity, slot, column))
    }
    const sum = inline.always(sumAt(set, capacity, slot))
    const block = blockAt(blocks, k)
    v128.store(sum, f32x4.add(v128.load(sum, 0), inline.always(combine(a, b, c, block))), 0)
    v128.store(sum, f32x4.add(v128.load(sum, 16), inline.always(combine(a, b, c, block + 12))), 16)
    v128.store(sum, f32x4.add(v128.load(sum, 32), inline.always(combine(a, b, c, block + 24))), 32)
  }
  return count
}

/** Adds a row of `left` times `right`. */
function addProduct(set: usize, capacity: i32, count: i32, left: usize, row: i32, right: usize): i32 {
  const end = integerAt(startsOf(left), row + 1)
  for (let k = integerAt(startsOf(left), row); k < end; k++) {
    const block = blockAt(blocksOf(left), k)
    const middle = integerAt(columnsOf(left), k)
    count = addRow(set, capacity, count, v128.load(block, 0), v128.load(block, 12), v128.load(block, 24), right, middle)
  }
  return count
}

function storeRow(set: usize, capacity: i32, matrix: usize, row: i32): void {
  const first = integerAt(startsOf(matrix), row)
  for (let k = first; k < integerAt(startsOf(matrix), row + 1); k++) {
    const sum = sumAt(set, capacity, k - first)
    storeBlock(blockAt(blocksOf(matrix), k), v128.load(sum, 0), v128.load(sum, 16), v128.load(sum, 32))
  }
}

/** P = (I − weight · D⁻¹ A) T, but for rows of A with more than `widest` blocks, where P = T. */
export function smoothInterpolation(
  matrix: usize,
  inverses: usize,
  tentative: usize,
  result: usize,
  from: i32,
  to: i32,
  weight: f32,
  widest: i32,
  set: usize,
  capacity: i32,
): void {
  for (let row = from; row < to; row++) {
    const count = openRow(set, capacity, result, row)
    if (integerAt(startsOf(matrix), row + 1) - integerAt(startsOf(matrix), row) <= widest) {
      addProduct(set, capacity, count, matrix, row, tentative)
      for (let column = sumAt(set, capacity, 0); column < sumAt(set, capacity, count); column += 16) {
        const relaxed = inline.always(blockTimes(blockAt(inverses, row), v128.load(column)))
        v128.store(column, f32x4.mul(f32x4.splat(-weight), relaxed))
      }
    }
    addRow(set, capacity, count, f32x4(1, 0, 0, 0), f32x4(0, 1, 0, 0), f32x4(0, 0, 1, 0), tentative, row)
    storeRow(set, capacity, result, row)
  }
}

/** Fills rows of `result` from the columns of `source`. */
export function transpose(source: usize, result: usize, from: i32, to: i32): void {
  for (let row = from; row < to; row++) {
    for (let k = integerAt(startsOf(result), row); k < integerAt(startsOf(result), row + 1); k++) {
      let mirror = integerAt(startsOf(source), integerAt(columnsOf(result), k))
      while (integerAt(columnsOf(source), mirror) !== row) mirror++
      const original = blockAt(blocksOf(source), mirror)
      const block = blockAt(blocksOf(result), k)
      for (let i: usize = 0; i < 3; i++) {
        store<f32>(block + 12 * i, load<f32>(original + 4 * i, 0), 0)
        store<f32>(block + 12 * i, load<f32>(original + 4 * i, 12), 4)
        store<f32>(block + 12 * i, load<f32>(original + 4 * i, 24), 8)
      }
    }
  }
}

/** Rows of R A P. Only one row of R A exists at a time. */
export function galerkinProduct(
  restriction: usize,
  matrix: usize,
  interpolation: usize,
  result: usize,
  from: i32,
  to: i32,
  fineSet: usize,
  coarseSet: usize,
  capacity: i32,
): void {
  for (let row = from; row < to; row++) {
    const reached = addProduct(fineSet, capacity, 0, restriction, row, matrix)
    const count = openRow(coarseSet, capacity, result, row)
    for (let slot = 0; slot < reached; slot++) {
      const sum = sumAt(fineSet, capacity, slot)
      const middle = integerAt(listOf(fineSet, capacity), slot)
      addRow(
        coarseSet,
        capacity,
        count,
        v128.load(sum, 0),
        v128.load(sum, 16),
        v128.load(sum, 32),
        interpolation,
        middle,
      )
    }
    storeRow(coarseSet, capacity, result, row)
  }
}
