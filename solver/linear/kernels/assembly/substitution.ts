// Triangular solves with the pivot columns of one front, on a vector of the factor's precision.
import { subtractColumns, subtractDots } from './columns'
import { at, columnOf, coupling, diagonal, read, write } from './front'

function divideByPivots<T>(pivots: i32, vector: usize): void {
  for (let k = 0; k < pivots; k++) {
    const a = read<f64>(diagonal, k)
    const b = read<f64>(coupling, k)
    const x = f64(read<T>(vector, k))
    if (b === 0) {
      write<T>(vector, k, (x / a) as T)
      continue
    }
    const d = read<f64>(diagonal, k + 1)
    const y = f64(read<T>(vector, k + 1))
    write<T>(vector, k, ((d * x - b * y) / (a * d - b * b)) as T)
    write<T>(vector, ++k, ((a * y - b * x) / (a * d - b * b)) as T)
  }
}

export function forward<T>(triangle: usize, pivots: i32, vector: usize): void {
  for (let first = 0; first < pivots; first += 4) {
    const end = min(first + 4, pivots)
    for (let j = first; j < end; j++) {
      const column = columnOf<T>(triangle, j)
      for (let i = j + 1; i < end; i++) {
        write<T>(vector, i, (read<T>(vector, i) - read<T>(column, i) * read<T>(vector, j)) as T)
      }
    }
    subtractColumns<T>(triangle, first, end - first, end, at<T>(vector, first), vector)
  }
  divideByPivots<T>(pivots, vector)
}

export function backward<T>(triangle: usize, pivots: i32, vector: usize): void {
  for (let first = (pivots - 1) & ~3; first >= 0; first -= 4) {
    const count = min(4, pivots - first)
    subtractDots<T>(triangle, first, count, vector)
    for (let j = first + count - 2; j >= first; j--) {
      const column = columnOf<T>(triangle, j)
      let value = read<T>(vector, j)
      for (let i = j + 1; i < first + count; i++) value = (value - read<T>(column, i) * read<T>(vector, i)) as T
      write<T>(vector, j, value)
    }
  }
}
