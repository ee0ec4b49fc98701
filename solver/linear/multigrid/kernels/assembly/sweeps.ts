// Products with a vector, and Gauss–Seidel sweeps over one thread's rows `[from, to)`. `marks` has three places for each
// row: its first block in the thread's own columns, its diagonal block, and the end of its own columns.
import { BLOCK_BYTES, blockAt, blocksOf, blockTimes, columnsOf, combine, integerAt, pointAt, startsOf } from './blocks'

function sumOver(columns: usize, blocks: usize, first: i32, end: i32, x: usize): v128 {
  let sum = f32x4.splat(0)
  let block = blockAt(blocks, first)
  const last = columns + (usize(end) << 2)
  for (let column = columns + (usize(first) << 2); column < last; column += 4, block += BLOCK_BYTES) {
    const point = pointAt(x, load<i32>(column))
    sum = f32x4.add(sum, inline.always(combine(v128.load(block, 0), v128.load(block, 12), v128.load(block, 24), point)))
  }
  return sum
}

function rowTimes(matrix: usize, row: i32, x: usize): v128 {
  const starts = startsOf(matrix)
  return inline.always(
    sumOver(columnsOf(matrix), blocksOf(matrix), integerAt(starts, row), integerAt(starts, row + 1), x),
  )
}

/** result = base + factor · A x. The address 0 stands for no base. */
export function multiply(matrix: usize, from: i32, to: i32, x: usize, factor: f32, base: usize, result: usize): void {
  for (let row = from; row < to; row++) {
    const product = f32x4.mul(f32x4.splat(factor), inline.always(rowTimes(matrix, row, x)))
    v128.store(pointAt(result, row), base ? f32x4.add(v128.load(pointAt(base, row)), product) : product)
  }
}

/** result = D⁻¹ A x */
export function relax(matrix: usize, inverses: usize, from: i32, to: i32, x: usize, result: usize): void {
  for (let row = from; row < to; row++) {
    v128.store(pointAt(result, row), blockTimes(blockAt(inverses, row), rowTimes(matrix, row, x)))
  }
}

/** A forward sweep from zero, which needs only the lower triangle. */
export function firstSweep(matrix: usize, marks: usize, inverses: usize, from: i32, to: i32, b: usize, x: usize): void {
  const columns = columnsOf(matrix)
  const blocks = blocksOf(matrix)
  for (let row = from; row < to; row++) {
    const sum = inline.always(sumOver(columns, blocks, integerAt(marks, 3 * row), integerAt(marks, 3 * row + 1), x))
    const unbalanced = f32x4.sub(v128.load(pointAt(b, row)), sum)
    v128.store(pointAt(x, row), inline.always(blockTimes(blockAt(inverses, row), unbalanced)))
  }
}

/** b − A x after `firstSweep`. Away from the other threads' rows, only the upper triangle is out of balance. */
export function firstResidual(matrix: usize, marks: usize, from: i32, to: i32, b: usize, x: usize, r: usize): void {
  const starts = startsOf(matrix)
  for (let row = from; row < to; row++) {
    const start = integerAt(starts, row)
    const end = integerAt(starts, row + 1)
    const isInner = integerAt(marks, 3 * row) === start && integerAt(marks, 3 * row + 2) === end
    const first = isInner ? integerAt(marks, 3 * row + 1) + 1 : start
    const sum = inline.always(sumOver(columnsOf(matrix), blocksOf(matrix), first, end, x))
    v128.store(pointAt(r, row), f32x4.sub(isInner ? f32x4.splat(0) : v128.load(pointAt(b, row)), sum))
  }
}

/** A sweep from `old` into `x`. The other threads' rows keep their old values, so no timing can change the result. */
export function sweep(
  matrix: usize,
  marks: usize,
  inverses: usize,
  from: i32,
  to: i32,
  isForward: bool,
  b: usize,
  old: usize,
  x: usize,
): void {
  const starts = startsOf(matrix)
  const columns = columnsOf(matrix)
  const blocks = blocksOf(matrix)
  for (let step = from; step < to; step++) {
    const row = isForward ? step : from + to - 1 - step
    const diagonal = integerAt(marks, 3 * row + 1)
    const firstNew = isForward ? integerAt(marks, 3 * row) : diagonal + 1
    const endNew = isForward ? diagonal : integerAt(marks, 3 * row + 2)
    let sum = inline.always(sumOver(columns, blocks, integerAt(starts, row), firstNew, old))
    sum = f32x4.add(sum, inline.always(sumOver(columns, blocks, firstNew, endNew, x)))
    sum = f32x4.add(sum, inline.always(sumOver(columns, blocks, endNew, integerAt(starts, row + 1), old)))
    const change = inline.always(blockTimes(blockAt(inverses, row), f32x4.sub(v128.load(pointAt(b, row)), sum)))
    v128.store(pointAt(x, row), f32x4.add(v128.load(pointAt(old, row)), change))
  }
}
