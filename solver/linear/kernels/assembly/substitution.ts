// Triangular solves with the pivot columns of one front. The vector is double whatever the factor's precision.
import { subtractColumns, subtractDots } from './columns'
import { at, columnOf, coupling, diagonal, read, write } from './front'

function divideByPivots(pivots: i32, vector: usize): void {
  for (let k = 0; k < pivots; k++) {
    const a = read<f64>(diagonal, k)
    const b = read<f64>(coupling, k)
    const x = read<f64>(vector, k)
    if (b === 0) {
      write<f64>(vector, k, x / a)
      continue
    }
    const d = read<f64>(diagonal, k + 1)
    const y = read<f64>(vector, k + 1)
    write<f64>(vector, k, (d * x - b * y) / (a * d - b * b))
    write<f64>(vector, ++k, (a * y - b * x) / (a * d - b * b))
  }
}

export function forward<T>(triangle: usize, pivots: i32, vector: usize): void {
  for (let first = 0; first < pivots; first += 4) {
    const end = min(first + 4, pivots)
    for (let j = first; j < end; j++) {
      const column = columnOf<T>(triangle, j)
      for (let i = j + 1; i < end; i++) {
        write<f64>(vector, i, read<f64>(vector, i) - f64(read<T>(column, i)) * read<f64>(vector, j))
      }
    }
    subtractColumns<T, f64>(triangle, first, end - first, end, at<f64>(vector, first), vector)
  }
  divideByPivots(pivots, vector)
}

export function backward<T>(triangle: usize, pivots: i32, vector: usize): void {
  for (let first = (pivots - 1) & ~3; first >= 0; first -= 4) {
    const count = min(4, pivots - first)
    subtractDots<T>(triangle, first, count, vector)
    for (let j = first + count - 2; j >= first; j--) {
      const column = columnOf<T>(triangle, j)
      let value = read<f64>(vector, j)
      for (let i = j + 1; i < first + count; i++) value -= f64(read<T>(column, i)) * read<f64>(vector, i)
      write<f64>(vector, j, value)
    }
  }
}
