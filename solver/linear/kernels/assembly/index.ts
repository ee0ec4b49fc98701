// Entry points, each in single or double precision. `kernels/kernels.ts` declares them for TypeScript.
import { updateByBlas } from './blas-update'
import { extendAdd } from './extend-add'
import { lower, size, upper } from './front'
import { eliminatePanel } from './panel'
import { DEPTH } from './scratch'
import { backward, forward } from './substitution'
import { updateTriangle } from './update'

export { openFront } from './front'
export { placeScratch } from './scratch'

export function clear(address: usize, bytes: usize): void {
  memory.fill(address, 0, bytes)
}

export function move(target: usize, source: usize, bytes: usize): void {
  memory.copy(target, source, bytes)
}

export function addChild(single: bool, into: usize, child: usize, order: i32, map: usize, from: i32, to: i32): void {
  if (single) extendAdd<f32>(into, child, order, map, from, to)
  else extendAdd<f64>(into, child, order, map, from, to)
}

export function factorPanel(single: bool, first: i32, summed: i32, threshold: f64): i32 {
  return single ? eliminatePanel<f32>(first, summed, threshold) : eliminatePanel<f64>(first, summed, threshold)
}

/** Under this many multiplications, a call to a BLAS costs more than it saves. */
const LEAST_FOR_BLAS: f64 = 3e5

function updateSide<T>(own: usize, opposite: usize, blas: bool, first: i32, end: i32, from: i32, to: i32): void {
  const isLarge = f64(end - first) * f64(to - from) * f64(size - from) > LEAST_FOR_BLAS
  if (blas && isLarge) updateByBlas<T>(own, opposite, first, end, from, to)
  else updateTriangle<T>(own, opposite, first, end, from, to)
}

function updateFront<T>(blas: bool, first: i32, end: i32, from: i32, to: i32): void {
  const passes = (end - first + DEPTH - 1) / DEPTH
  for (let pass = 0; pass < passes && from < to; pass++) {
    const low = first + ((end - first) * pass) / passes
    const high = first + ((end - first) * (pass + 1)) / passes
    updateSide<T>(lower, upper, blas, low, high, from, to)
    if (upper !== lower) updateSide<T>(upper, lower, blas, low, high, from, to)
  }
}

export function update(single: bool, blas: bool, first: i32, end: i32, from: i32, to: i32): void {
  if (single) updateFront<f32>(blas, first, end, from, to)
  else updateFront<f64>(blas, first, end, from, to)
}

export function solveForward(single: bool, triangle: usize, pivots: i32, vector: usize): void {
  if (single) forward<f32>(triangle, pivots, vector)
  else forward<f64>(triangle, pivots, vector)
}

export function solveBackward(single: bool, triangle: usize, pivots: i32, vector: usize): void {
  if (single) backward<f32>(triangle, pivots, vector)
  else backward<f64>(triangle, pivots, vector)
}
