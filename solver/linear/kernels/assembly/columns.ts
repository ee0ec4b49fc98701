// Products of a vector of type V with up to four columns of type T, from a row to the end of the front.
// Missing columns repeat the last one, which spares a second set of loops.
import { at, columnOf, lanes, read, size, write } from './front'

function loadAs<T, V>(column: usize, row: i32): v128 {
  if (sizeof<T>() === sizeof<V>()) return v128.load(column + usize(row) * sizeof<T>())
  return f64x2.promote_low_f32x4(v128.load64_zero(column + usize(row) * sizeof<T>()))
}

function addProduct<V>(sum: v128, a: v128, b: v128): v128 {
  return v128.add<V>(sum, v128.mul<V>(a, b))
}

/** target −= columns × weights */
export function subtractColumns<T, V>(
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
  const w0 = v128.load_splat<V>(weights)
  const w1 = count > 1 ? v128.load_splat<V>(at<V>(weights, 1)) : i32x4.splat(0)
  const w2 = count > 2 ? v128.load_splat<V>(at<V>(weights, 2)) : i32x4.splat(0)
  const w3 = count > 3 ? v128.load_splat<V>(at<V>(weights, 3)) : i32x4.splat(0)
  const end = size
  let row = fromRow
  for (; row + lanes<V>() <= end; row += lanes<V>()) {
    let sum = v128.mul<V>(inline.always(loadAs<T, V>(c0, row)), w0)
    sum = addProduct<V>(sum, inline.always(loadAs<T, V>(c1, row)), w1)
    sum = addProduct<V>(sum, inline.always(loadAs<T, V>(c2, row)), w2)
    sum = addProduct<V>(sum, inline.always(loadAs<T, V>(c3, row)), w3)
    v128.store(at<V>(target, row), v128.sub<V>(v128.load(at<V>(target, row)), sum))
  }
  for (; row < end; row++) {
    let sum = (read<T>(c0, row) as V) * v128.extract_lane<V>(w0, 0)
    sum += (read<T>(c1, row) as V) * v128.extract_lane<V>(w1, 0)
    sum += (read<T>(c2, row) as V) * v128.extract_lane<V>(w2, 0)
    sum += (read<T>(c3, row) as V) * v128.extract_lane<V>(w3, 0)
    write<V>(target, row, (read<V>(target, row) - sum) as V)
  }
}

function finishDot<T>(sum: v128, column: usize, row: i32, vector: usize, index: i32): void {
  let total = f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1)
  if (row < size) total += f64(read<T>(column, row)) * read<f64>(vector, row)
  write<f64>(vector, index, read<f64>(vector, index) - total)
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
  for (const end = size - 1; row < end; row += 2) {
    const x = v128.load(at<f64>(vector, row))
    s0 = addProduct<f64>(s0, inline.always(loadAs<T, f64>(d0, row)), x)
    s1 = addProduct<f64>(s1, inline.always(loadAs<T, f64>(d1, row)), x)
    s2 = addProduct<f64>(s2, inline.always(loadAs<T, f64>(d2, row)), x)
    s3 = addProduct<f64>(s3, inline.always(loadAs<T, f64>(d3, row)), x)
  }
  finishDot<T>(s0, d0, row, vector, first)
  if (count > 1) finishDot<T>(s1, d1, row, vector, first + 1)
  if (count > 2) finishDot<T>(s2, d2, row, vector, first + 2)
  if (count > 3) finishDot<T>(s3, d3, row, vector, last)
}
