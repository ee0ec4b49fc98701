// Threshold pivoting among the fully summed rows (Duff and Reid 1983). The matrix is equilibrated, so the constants
// here are relative to its rows.
import { formCandidate, largestExcept, storeColumn, strongestRow } from './candidates'
import { columnEquations, columnOf, coupling, diagonal, lower, read, upper, write } from './front'
import { swapColumns, swapEntries, swapRows, swapSymmetric } from './interchanges'
import { firstCandidate, PANEL_WIDTH, secondCandidate } from './scratch'

/** A column of the Schur complement that is nowhere larger than this is zero. */
const VANISHED: f64 = 1e-19
/** A small pivot is still stable if its update stays below this. Every pivot of a definite matrix passes. */
const HARMLESS_UPDATE: f64 = 2
const REJECTED: i32 = 0
const NULL_COLUMN: i32 = -1

let threshold: f64 = 0
let summed: i32 = 0
/** The search goes round the candidates, so that those rejected are not tried again after every pivot. */
let cursor: i32 = 0

function isStable(pivot: f64, columnPeak: f64, rowPeak: f64): bool {
  const magnitude = abs(pivot)
  if (magnitude > 0 && magnitude >= threshold * columnPeak) return true
  return magnitude > VANISHED && columnPeak * rowPeak <= HARMLESS_UPDATE * magnitude
}

function storePivot<T>(next: i32, candidate: usize): void {
  const pivot = f64(read<T>(candidate, next))
  write<f64>(diagonal, next, pivot)
  write<f64>(coupling, next, 0)
  storeColumn<T>(columnOf<T>(lower, next), next + 1, 1 / pivot, candidate, 0, candidate)
}

function moveSymmetric<T>(from: i32, to: i32): void {
  swapSymmetric<T>(from, to)
  swapEntries<T>(firstCandidate, from, to)
  swapEntries<T>(secondCandidate, from, to)
}

function takeSingle<T>(index: i32, next: i32, candidate: usize): i32 {
  moveSymmetric<T>(index, next)
  storePivot<T>(next, candidate)
  return 1
}

function tryPair<T>(index: i32, partner: i32, next: i32): i32 {
  const a = f64(read<T>(firstCandidate, index))
  const b = f64(read<T>(firstCandidate, partner))
  const d = f64(read<T>(secondCandidate, partner))
  const determinant = a * d - b * b
  const firstPeak = largestExcept<T>(firstCandidate, next, index, partner)
  const secondPeak = largestExcept<T>(secondCandidate, next, index, partner)
  const growth = max(abs(d) * firstPeak + abs(b) * secondPeak, abs(b) * firstPeak + abs(a) * secondPeak)
  if (!(abs(determinant) > max(threshold * growth, 0.5 * b * b))) return REJECTED

  moveSymmetric<T>(index, next)
  moveSymmetric<T>(partner === next ? index : partner, next + 1)
  write<f64>(diagonal, next, a)
  write<f64>(diagonal, next + 1, d)
  write<f64>(coupling, next, b)
  write<f64>(coupling, next + 1, 0)
  const left = columnOf<T>(lower, next)
  const right = columnOf<T>(lower, next + 1)
  write<T>(left, next + 1, 0 as T)
  storeColumn<T>(left, next + 2, d / determinant, firstCandidate, -b / determinant, secondCandidate)
  storeColumn<T>(right, next + 2, -b / determinant, firstCandidate, a / determinant, secondCandidate)
  return 2
}

function trySymmetric<T>(index: i32, first: i32, next: i32, peak: f64): i32 {
  if (isStable(f64(read<T>(firstCandidate, index)), peak, peak)) return takeSingle<T>(index, next, firstCandidate)
  const partner = strongestRow<T>(firstCandidate, next, summed, index)
  if (partner < 0) return REJECTED
  formCandidate<T>(lower, lower, partner, first, next, secondCandidate)
  const partnerPeak = largestExcept<T>(secondCandidate, next, partner, partner)
  if (!isStable(f64(read<T>(secondCandidate, partner)), partnerPeak, partnerPeak)) {
    return tryPair<T>(index, partner, next)
  }
  return takeSingle<T>(partner, next, secondCandidate)
}

function tryUnsymmetric<T>(column: i32, first: i32, next: i32, peak: f64): i32 {
  let row = column
  formCandidate<T>(upper, lower, row, first, next, secondCandidate)
  if (!isStable(f64(read<T>(firstCandidate, row)), peak, largestExcept<T>(secondCandidate, next, row, row))) {
    row = strongestRow<T>(firstCandidate, next, summed, column)
    if (row < 0 || abs(f64(read<T>(firstCandidate, row))) < threshold * peak) return REJECTED
    formCandidate<T>(upper, lower, row, first, next, secondCandidate)
  }
  swapRows<T>(row, next)
  swapEntries<T>(firstCandidate, row, next)
  swapColumns<T>(column, next)
  swapEntries<T>(secondCandidate, column, next)
  storePivot<T>(next, firstCandidate)
  storeColumn<T>(columnOf<T>(upper, next), next + 1, 1 / read<f64>(diagonal, next), secondCandidate, 0, secondCandidate)
  return 1
}

function tryCandidate<T>(index: i32, first: i32, next: i32): i32 {
  formCandidate<T>(lower, upper, index, first, next, firstCandidate)
  const peak = largestExcept<T>(firstCandidate, next, index, index)
  if (max(peak, abs(f64(read<T>(firstCandidate, index)))) <= VANISHED) return NULL_COLUMN
  return lower === upper ? trySymmetric<T>(index, first, next, peak) : tryUnsymmetric<T>(index, first, next, peak)
}

/**
 * Eliminates up to a panel of pivots, from `first` on. Returns the number eliminated in the front so far, or the
 * bitwise complement of an equation whose column has vanished.
 */
export function eliminatePanel<T>(first: i32, fullySummed: i32, pivotThreshold: f64): i32 {
  threshold = pivotThreshold
  summed = fullySummed
  if (first === 0) cursor = 0
  let next = first
  for (let rejections = 0; rejections < summed - next && next - first < PANEL_WIDTH; cursor++) {
    if (cursor < next || cursor >= summed) cursor = next
    const taken = tryCandidate<T>(cursor, first, next)
    if (taken === NULL_COLUMN) return ~read<i32>(columnEquations, cursor)
    rejections = taken === REJECTED ? rejections + 1 : 0
    next += taken
  }
  return next
}
