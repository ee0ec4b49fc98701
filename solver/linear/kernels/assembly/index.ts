// Entry points, each in single or double precision. `kernels/kernels.ts` declares them for TypeScript.
import { extendAdd } from './extend-add'
import { lower, upper } from './front'
import { eliminatePanel } from './panel'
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

function updateFront<T>(first: i32, end: i32, from: i32, to: i32): void {
  updateTriangle<T>(lower, upper, first, end, from, to)
  if (upper !== lower) updateTriangle<T>(upper, lower, first, end, from, to)
}

export function update(single: bool, first: i32, end: i32, from: i32, to: i32): void {
  if (single) updateFront<f32>(first, end, from, to)
  else updateFront<f64>(first, end, from, to)
}

export function solveForward(single: bool, triangle: usize, pivots: i32, vector: usize): void {
  if (single) forward<f32>(triangle, pivots, vector)
  else forward<f64>(triangle, pivots, vector)
}

export function solveBackward(single: bool, triangle: usize, pivots: i32, vector: usize): void {
  if (single) backward<f32>(triangle, pivots, vector)
  else backward<f64>(triangle, pivots, vector)
}
