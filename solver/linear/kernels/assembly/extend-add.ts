import { at, columnOf, read, write } from './front'

/** Adds a child's packed triangle to the columns `[from, to)` of the front. `positions` must ascend. */
export function extendAdd<T>(triangle: usize, child: usize, order: i32, positions: usize, from: i32, to: i32): void {
  let source = child
  for (let j = 0; j < order; j++) {
    const column = read<i32>(positions, j)
    if (column >= to) return
    if (column >= from) {
      const target = columnOf<T>(triangle, column)
      for (let i = j; i < order; i++) {
        const address = at<T>(target, read<i32>(positions, i))
        write<T>(address, 0, (load<T>(address) + read<T>(source, i)) as T)
      }
    }
    source = at<T>(source, order - j - 1)
  }
}
