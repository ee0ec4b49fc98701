// Products of a vector with up to four columns, from a row to the end of the front.
// Missing columns repeat the last one, which spares a second set of loops.
import { at, columnOf, lanes, read, size, write } from './front'

function addProduct<T>(sum: v128, a: v128, b: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(a, b))
}

/** target −= columns × weights */
export function subtractColumns<T>(
  triangle: usize,
  first: i32,
  count: i32,
  fromRow: i32,
  weights: usize,
  target: usize,
): void {
  const c0 = columnOf<T>(triangle, first)
  const c1 = count > 1 ? columnOf<T>(triangle, first + 1) : c0
  const c2 = count > 2 ? columnOf<T>(triangle, first + 2) : c1
  const c3 = count > 3 ? columnOf<T>(triangle, first + 3) : c2
  const w0 = v128.load_splat<T>(weights)
  const w1 = count > 1 ? v128.load_splat<T>(at<T>(weights, 1)) : i32x4.splat(0)
  const w2 = count > 2 ? v128.load_splat<T>(at<T>(weights, 2)) : i32x4.splat(0)
  const w3 = count > 3 ? v128.load_splat<T>(at<T>(weights, 3)) : i32x4.splat(0)
  const end = size
  let row = fromRow
  for (; row + lanes<T>() <= end; row += lanes<T>()) {
    let sum = v128.mul<T>(v128.load(at<T>(c0, row)), w0)
    sum = addProduct<T>(sum, v128.load(at<T>(c1, row)), w1)
    sum = addProduct<T>(sum, v128.load(at<T>(c2, row)), w2)
    sum = addProduct<T>(sum, v128.load(at<T>(c3, row)), w3)
    v128.store(at<T>(target, row), v128.sub<T>(v128.load(at<T>(target, row)), sum))
  }
  for (; row < end; row++) {
    let sum = (read<T>(c0, row) as T) * v128.extract_lane<T>(w0, 0)
    sum += (read<T>(c1, row) as T) * v128.extract_lane<T>(w1, 0)
    sum += (read<T>(c2, row) as T) * v128.extract_lane<T>(w2, 0)
    sum += (read<T>(c3, row) as T) * v128.extract_lane<T>(w3, 0)
    write<T>(target, row, (read<T>(target, row) - sum) as T)
  }
}

function finishDot<T>(sum: v128, column: usize, row: i32, vector: usize, index: i32): void {
  if (sizeof<T>() === 4) sum = v128.add<T>(sum, v128.shuffle<f64>(sum, sum, 1, 0))
  let total = (v128.extract_lane<T>(sum, 0) + v128.extract_lane<T>(sum, 1)) as T
  for (; row < size; row++) total = (total + read<T>(column, row) * read<T>(vector, row)) as T
  write<T>(vector, index, (read<T>(vector, index) - total) as T)
}

/** vector[first…] −= columnsᵀ × vector, over the rows below the `count` columns. */
export function subtractDots<T>(triangle: usize, first: i32, count: i32, vector: usize): void {
  const last = first + count - 1
  const d0 = columnOf<T>(triangle, first)
  const d1 = columnOf<T>(triangle, min(first + 1, last))
  const d2 = columnOf<T>(triangle, min(first + 2, last))
  const d3 = columnOf<T>(triangle, last)
  let s0 = f64x2.splat(0)
  let s1 = s0
  let s2 = s0
  let s3 = s0
  let row = last + 1
  for (const end = size - lanes<T>(); row <= end; row += lanes<T>()) {
    const x = v128.load(at<T>(vector, row))
    s0 = addProduct<T>(s0, v128.load(at<T>(d0, row)), x)
    s1 = addProduct<T>(s1, v128.load(at<T>(d1, row)), x)
    s2 = addProduct<T>(s2, v128.load(at<T>(d2, row)), x)
    s3 = addProduct<T>(s3, v128.load(at<T>(d3, row)), x)
  }
  finishDot<T>(s0, d0, row, vector, first)
  if (count > 1) finishDot<T>(s1, d1, row, vector, first + 1)
  if (count > 2) finishDot<T>(s2, d2, row, vector, first + 2)
  if (count > 3) finishDot<T>(s3, d3, row, vector, last)
}
