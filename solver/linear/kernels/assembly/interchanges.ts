import { at, columnEquations, entryAddress, rowEquations, size } from './front'

function swap<T>(a: usize, b: usize): void {
  const value = load<T>(a)
  store<T>(a, load<T>(b))
  store<T>(b, value)
}

export function swapEntries<T>(vector: usize, a: i32, b: i32): void {
  swap<T>(at<T>(vector, a), at<T>(vector, b))
}

export function swapRows<T>(a: i32, b: i32): void {
  if (a === b) return
  for (let j = 0; j < size; j++) swap<T>(entryAddress<T>(a, j), entryAddress<T>(b, j))
  swapEntries<i32>(rowEquations, a, b)
}

export function swapColumns<T>(a: i32, b: i32): void {
  if (a === b) return
  for (let i = 0; i < size; i++) swap<T>(entryAddress<T>(i, a), entryAddress<T>(i, b))
  swapEntries<i32>(columnEquations, a, b)
}

/** Exchanges rows and columns together in a symmetric front. */
export function swapSymmetric<T>(a: i32, b: i32): void {
  if (a === b) return
  for (let k = 0; k < size; k++) {
    if (k !== a && k !== b) swap<T>(entryAddress<T>(a, k), entryAddress<T>(b, k))
  }
  swap<T>(entryAddress<T>(a, a), entryAddress<T>(b, b))
  swapEntries<i32>(rowEquations, a, b)
}
