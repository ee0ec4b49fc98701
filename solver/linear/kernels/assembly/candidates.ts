// Candidate pivot columns are brought up to date in buffers, so a rejected one leaves the front as it was.
import { subtractColumns } from './columns'
import { at, columnOf, couplingBetween, diagonal, lanes, lower, partnerOf, read, size, write } from './front'
import { multipliers } from './scratch'

/** Column `index` (or row, with the triangles exchanged) after the panel's pivots `[first, next)`. */
export function formCandidate<T>(own: usize, opposite: usize, index: i32, first: i32, next: i32, target: usize): void {
  for (let i = next; i < index; i++) write<T>(target, i, read<T>(columnOf<T>(opposite, i), index))
  memory.copy(at<T>(target, index), at<T>(columnOf<T>(own, index), index), usize(size - index) * sizeof<T>())
  write<T>(target, index, read<T>(columnOf<T>(lower, index), index))
  for (let k = first; k < next; k++) {
    const partner = partnerOf(k)
    let weight = read<f64>(diagonal, k) * f64(read<T>(columnOf<T>(opposite, k), index))
    if (partner !== k) weight += couplingBetween(k, partner) * f64(read<T>(columnOf<T>(opposite, partner), index))
    write<T>(multipliers, k - first, weight as T)
  }
  for (let k = first; k < next; k += 4) {
    subtractColumns<T>(own, k, min(4, next - k), next, at<T>(multipliers, k - first), target)
  }
}

/** The largest magnitude from row `from` on, leaving out two rows (which may be the same). */
export function largestExcept<T>(vector: usize, from: i32, skipped: i32, alsoSkipped: i32): f64 {
  const kept = read<T>(vector, skipped)
  const alsoKept = read<T>(vector, alsoSkipped)
  write<T>(vector, skipped, 0 as T)
  write<T>(vector, alsoSkipped, 0 as T)
  let peaks = i32x4.splat(0)
  let row = from
  for (; row + lanes<T>() <= size; row += lanes<T>()) {
    peaks = v128.pmax<T>(peaks, v128.abs<T>(v128.load(at<T>(vector, row))))
  }
  if (sizeof<T>() === 4) peaks = v128.pmax<T>(peaks, v128.shuffle<f64>(peaks, peaks, 1, 0))
  let largest = max(f64(v128.extract_lane<T>(peaks, 0)), f64(v128.extract_lane<T>(peaks, 1)))
  for (; row < size; row++) largest = max(largest, abs(f64(read<T>(vector, row))))
  write<T>(vector, skipped, kept)
  write<T>(vector, alsoSkipped, alsoKept)
  return largest
}

/** The row in `[from, to)`, other than `skipped`, with the largest magnitude; −1 if all are zero. */
export function strongestRow<T>(vector: usize, from: i32, to: i32, skipped: i32): i32 {
  let best = -1
  let largest: f64 = 0
  for (let row = from; row < to; row++) {
    const magnitude = abs(f64(read<T>(vector, row)))
    if (row !== skipped && magnitude > largest) {
      best = row
      largest = magnitude
    }
  }
  return best
}

/**
 * Stores a·x + b·y as the rows from `from` on of a factor column. Entries whose products would be subnormal become
 * zero: they carry no information, and some processors take a hundred times longer over them.
 */
export function storeColumn<T>(column: usize, from: i32, a: f64, x: usize, b: f64, y: usize): void {
  const negligible = (sizeof<T>() === 4 ? 1e-17 : 1e-140) as T
  const aWide = v128.splat<T>(a as T)
  const bWide = v128.splat<T>(b as T)
  let row = from
  for (; row + lanes<T>() <= size; row += lanes<T>()) {
    const sum = v128.add<T>(v128.mul<T>(v128.load(at<T>(x, row)), aWide), v128.mul<T>(v128.load(at<T>(y, row)), bWide))
    v128.store(at<T>(column, row), v128.andnot(sum, v128.lt<T>(v128.abs<T>(sum), v128.splat<T>(negligible))))
  }
  for (; row < size; row++) {
    const value = (read<T>(x, row) * (a as T) + read<T>(y, row) * (b as T)) as T
    write<T>(column, row, abs<T>(value) < negligible ? (0 as T) : value)
  }
}
