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

/** result = base + A x. The address 0 stands for no base. */
export function multiply(matrix: usize, from: i32, to: i32, x: usize, base: usize, result: usize): void {
  for (let row = from; row < to; row++) {
    const product = inline.always(rowTimes(matrix, row, x))
    v128.store(pointAt(result, row), base ? f32x4.add(v128.load(pointAt(base, row)), product) : product)
  }
}

/** result = D⁻¹ A x */
export function relax(matrix: usize, inverses: usize, from: i32, to: i32, x: usize, result: usize): void {
  for (let row = from; row < to; row++) {
    v128.store(pointAt(result, row), blockTimes(blockAt(inverses, row), rowTimes(matrix, row, x)))
  }
}

function forwardFromZero(
  matrix: usize,
  marks: usize,
  inverses: usize,
  from: i32,
  to: i32,
  b: usize,
  x: usize,
  upper: usize,
): void {
  const columns = columnsOf(matrix)
  const blocks = blocksOf(matrix)
  for (let row = from; row < to; row++) {
    const sum = inline.always(sumOver(columns, blocks, integerAt(marks, 3 * row), integerAt(marks, 3 * row + 1), x))
    const unbalanced = f32x4.sub(v128.load(pointAt(b, row)), sum)
    v128.store(pointAt(x, row), inline.always(blockTimes(blockAt(inverses, row), unbalanced)))
    v128.store(pointAt(upper, row), f32x4.splat(0))
  }
}

function forward(
  matrix: usize,
  marks: usize,
  inverses: usize,
  from: i32,
  to: i32,
  b: usize,
  old: usize,
  x: usize,
  upper: usize,
): void {
  const starts = startsOf(matrix)
  const columns = columnsOf(matrix)
  const blocks = blocksOf(matrix)
  for (let row = from; row < to; row++) {
    const first = integerAt(marks, 3 * row)
    const diagonal = integerAt(marks, 3 * row + 1)
    const end = integerAt(marks, 3 * row + 2)
    let sum = inline.always(sumOver(columns, blocks, integerAt(starts, row), first, old))
    sum = f32x4.add(sum, inline.always(sumOver(columns, blocks, first, diagonal, x)))
    const own = v128.load(pointAt(old, row))
    sum = f32x4.add(sum, inline.always(blockTimes(blockAt(blocks, diagonal), own)))
    const ahead = inline.always(sumOver(columns, blocks, diagonal + 1, end, old))
    sum = f32x4.add(
      f32x4.add(sum, ahead),
      inline.always(sumOver(columns, blocks, end, integerAt(starts, row + 1), old)),
    )
    const change = inline.always(blockTimes(blockAt(inverses, row), f32x4.sub(v128.load(pointAt(b, row)), sum)))
    v128.store(pointAt(x, row), f32x4.add(own, change))
    v128.store(pointAt(upper, row), ahead)
  }
}

/** After a forward sweep, a row is out of balance only by the change in its upper part. */
function backward(matrix: usize, marks: usize, inverses: usize, from: i32, to: i32, x: usize, upper: usize): void {
  const columns = columnsOf(matrix)
  const blocks = blocksOf(matrix)
  for (let row = to - 1; row >= from; row--) {
    const first = integerAt(marks, 3 * row + 1) + 1
    const ahead = inline.always(sumOver(columns, blocks, first, integerAt(marks, 3 * row + 2), x))
    const change = inline.always(blockTimes(blockAt(inverses, row), f32x4.sub(v128.load(pointAt(upper, row)), ahead)))
    v128.store(pointAt(x, row), f32x4.add(v128.load(pointAt(x, row)), change))
    v128.store(pointAt(upper, row), ahead)
  }
}

/**
 * A forward and a backward sweep from `old`, or from zero for the address 0, into `x`. The other threads' rows keep
 * their old values, so no timing can change the result. Leaves in `upper` the thread's own upper triangle times `x`.
 */
export function sweep(
  matrix: usize,
  marks: usize,
  inverses: usize,
  from: i32,
  to: i32,
  b: usize,
  old: usize,
  x: usize,
  upper: usize,
): void {
  if (old) forward(matrix, marks, inverses, from, to, b, old, x, upper)
  else forwardFromZero(matrix, marks, inverses, from, to, b, x, upper)
  backward(matrix, marks, inverses, from, to, x, upper)
}

/** Turns the `upper` of a sweep into b − A x. */
export function finishResidual(
  matrix: usize,
  marks: usize,
  from: i32,
  to: i32,
  b: usize,
  x: usize,
  upper: usize,
): void {
  const starts = startsOf(matrix)
  const columns = columnsOf(matrix)
  const blocks = blocksOf(matrix)
  for (let row = from; row < to; row++) {
    const behind = inline.always(sumOver(columns, blocks, integerAt(starts, row), integerAt(marks, 3 * row + 1) + 1, x))
    const beyond = inline.always(sumOver(columns, blocks, integerAt(marks, 3 * row + 2), integerAt(starts, row + 1), x))
    const sum = f32x4.add(f32x4.add(behind, beyond), v128.load(pointAt(upper, row)))
    v128.store(pointAt(upper, row), f32x4.sub(v128.load(pointAt(b, row)), sum))
  }
}
